package dev.sheaf.js.lower;

/** The functions that lowered code calls, each exported by one of the helper modules. */
enum Helper {
  TO_KEY("objects", "toKey"),
  DEFINE_FIELD("objects", "defineField"),
  ASSIGN_FIELD("objects", "assignField"),
  DEFINE_METHOD("objects", "defineMethod"),
  DEFINE_ACCESSOR("objects", "defineAccessor"),
  SPREAD_INTO("objects", "spreadInto"),
  MERGE_INTO("objects", "mergeInto"),
  ASSIGN_INTO("objects", "assignInto"),
  REST_OF_NAMES("objects", "restOfNames"),
  DESTRUCTURABLE("objects", "destructurable"),
  TEMPLATE_STRINGS("objects", "templateStrings"),
  MUTABLE_STRINGS("objects", "mutableStrings"),
  ACCESSOR_SLOT("objects", "accessorSlot"),
  CONSTANT_SLOT("objects", "constantSlot"),
  NAMED("objects", "named"),
  NAMED_GROUPS("regexes", "namedGroups"),
  ITERATE("iteration", "iterate"),
  TAKE_NEXT("iteration", "takeNext"),
  TAKE_REST("iteration", "takeRest"),
  TO_ARRAY("iteration", "toArray"),
  FROM_ARRAY_LIKE("iteration", "fromArrayLike"),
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
  PRIVATE_TARGET("private", "privateTarget"),
  PROPERTY_NAME("private", "propertyName"),
  HAS_PRIVATE("private", "hasPrivate"),
  ADD_PRIVATE_FIELD("private", "addPrivateField"),
  ADD_PRIVATE_METHOD("private", "addPrivateMethod"),
  ADD_PRIVATE_ACCESSOR("private", "addPrivateAccessor"),
  STATE_MACHINE("generators", "stateMachine"),
  GENERATOR_FUNCTION("generators", "generatorFunction"),
  RUN_ASYNC("async", "runAsync"),
  RUN_ASYNC_GENERATOR("async", "runAsyncGenerator"),
  ITERATE_ASYNC("async", "iterateAsync"),
  RESOURCES("disposal", "resources"),
  DECORATE_LEGACY_MEMBER("decorators", "decorateLegacyMember"),
  DECORATE_LEGACY_STATIC("decorators", "decorateLegacyStatic"),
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
