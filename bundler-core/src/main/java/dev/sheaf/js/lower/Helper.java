package dev.sheaf.js.lower;

/** The functions that lowered code calls, each exported by one of the helper modules. */
enum Helper {
  TO_KEY("objects", "toKey"),
  DEFINE_FIELD("objects", "defineField"),
  DEFINE_ACCESSOR("objects", "defineAccessor"),
  SPREAD_INTO("objects", "spreadInto"),
  MERGE_INTO("objects", "mergeInto"),
  ASSIGN_INTO("objects", "assignInto"),
  DESTRUCTURABLE("objects", "destructurable"),
  TEMPLATE_STRINGS("objects", "templateStrings"),
  ACCESSOR_SLOT("objects", "accessorSlot"),
  CONSTANT_SLOT("objects", "constantSlot"),
  NAMED("objects", "named"),
  NAMED_GROUPS("regexes", "namedGroups"),
  ITERATE("iteration", "iterate"),
  TAKE_NEXT("iteration", "takeNext"),
  TAKE_REST("iteration", "takeRest"),
  TO_ARRAY("iteration", "toArray"),
  REQUIRE_NEW("classes", "requireNew"),
  INHERIT("classes", "inherit"),
  DEFINE_CLASS("classes", "defineClass"),
  CONSTRUCT("classes", "construct"),
  CALL_SUPER("classes", "callSuper"),
  INITIALIZED("classes", "initialized"),
  CONSTRUCTOR_RESULT("classes", "constructorResult"),
  SUPER_GET("classes", "superGet"),
  SUPER_SLOT("classes", "superSlot"),
  PRIVATE_SLOT("private", "privateSlot"),
  HAS_PRIVATE("private", "hasPrivate"),
  ADD_PRIVATE_FIELD("private", "addPrivateField"),
  ADD_PRIVATE_METHOD("private", "addPrivateMethod"),
  ADD_PRIVATE_ACCESSOR("private", "addPrivateAccessor"),
  STATE_MACHINE("generators", "stateMachine"),
  RUN_ASYNC("async", "runAsync"),
  RUN_ASYNC_GENERATOR("async", "runAsyncGenerator"),
  ITERATE_ASYNC("async", "iterateAsync"),
  DECORATE_LEGACY_MEMBER("decorators", "decorateLegacyMember"),
  DECORATE_LEGACY_CLASS("decorators", "decorateLegacyClass"),
  INITIALIZE_LEGACY_FIELD("decorators", "initializeLegacyField"),
  DECORATE("decorators", "decorate"),
  WITH_DEFAULT("modules", "withDefault"),
  TO_NAMESPACE("modules", "toNamespace"),
  EXPORT_ALL("modules", "exportAll");

  private final String module;
  private final String exportName;

  Helper(String module, String exportName) {
    this.module = module;
    this.exportName = exportName;
  }

  String request() {
    return "sheaf:helpers/" + module + ".mjs";
  }

  String exportName() {
    return exportName;
  }
}
