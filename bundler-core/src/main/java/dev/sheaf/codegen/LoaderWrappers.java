package dev.sheaf.codegen;

import dev.sheaf.chunk.Chunk;
import dev.sheaf.codegen.synthetic.SyntheticModules;
import dev.sheaf.config.Library;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.graph.ModuleContent;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The library types in which a module loader supplies the externals: AMD, UMD and SystemJS. */
final class LoaderWrappers {
  /** An external, and the variable in which its module expects to find it. */
  private record Parameter(String variable, ModuleContent.External external, boolean optional) {
    List<String> request(String system) {
      List<String> request = external.requestFor(system);
      if (request.isEmpty()) {
        throw new BuildFailure(
            "The external '"
                + external.userRequest()
                + "' does not say what it is under '"
                + system
                + "'");
      }
      return request;
    }
  }

  private final RenderInputs in;
  private final FileNames names;
  private final Form form;
  private final Chunk chunk;
  private final Library library;

  LoaderWrappers(RenderInputs in, FileNames names, Form form, Chunk chunk, Library library) {
    this.in = in;
    this.names = names;
    this.form = form;
    this.chunk = chunk;
    this.library = library;
  }

  Frame amd() {
    List<Parameter> parameters = parameters(Set.of("amd", "amd-require", "amd-async"));
    String container = library.amdContainer() == null ? "" : library.amdContainer() + ".";
    String call =
        library.type().equals("amd") ? "define(" + quotedName(library.amdName()) : "require(";
    boolean isBare = parameters.isEmpty() && call.equals("define(");
    String dependencies = isBare ? "" : requests(parameters, "amd") + "," + form.space();
    return Frame.table(container + call + dependencies + factory(parameters), "});");
  }

  Frame umd(List<String> rootName) {
    List<Parameter> parameters = parameters(Set.of("umd", "umd2"));
    List<Parameter> amdParameters = new ArrayList<>(parameters);
    // Under umd2 an AMD loader is not asked for what may be missing, which is why those come last.
    amdParameters.removeIf(parameter -> parameter.optional() && library.type().equals("umd2"));
    String amdName = library.umdNamedDefine() ? quotedName(library.amdName()) : "";
    String commonjsName =
        library.commonjsName() == null ? null : names.expand(library.commonjsName(), chunk);
    List<String> root =
        rootName.isEmpty() && commonjsName != null ? List.of(commonjsName) : rootName;

    Map<String, String> values = new HashMap<>();
    values.put(
        "DEFINE", library.amdContainer() == null ? "define" : library.amdContainer() + ".define");
    values.put("AMD_ARGUMENTS", amdName + requests(amdParameters, "amd"));
    values.put("COMMONJS2_ARGUMENTS", required(parameters, "commonjs2"));
    values.put("COMMONJS_ARGUMENTS", required(parameters, "commonjs"));
    values.put("ROOT_ARGUMENTS", globals(parameters));
    values.put(
        "COMMONJS_TARGET",
        Libraries.target("exports", commonjsName == null ? root : List.of(commonjsName)));
    values.put("ROOT_TARGET", Libraries.target("root", root));
    Set<String> flags = new HashSet<>(root.isEmpty() ? Set.of() : Set.of("NAMED"));
    String container = library.umdAmdContainer();
    if (container != null) {
      flags.add("CONTAINER");
      values.put("CONTAINER", container);
      values.put("CONTAINER_HAS_DEFINE", hasDefine(container));
    }
    String body = form.pieces().text("umd", flags, values);

    StringBuilder comments = new StringBuilder();
    for (String system : List.of("commonjs2", "amd", "commonjs", "root")) {
      String comment = library.comments().get(system);
      comments.append(comment == null ? "" : "//" + comment.replace("\n", "\n//") + "\n");
    }
    String chooser = form.function("root, factory", comments + body);
    return Frame.table(
        "(" + chooser + ")(" + in.output().globalObject() + "," + factory(parameters), "});");
  }

  Frame system() {
    List<Parameter> parameters = parameters(Set.of("system"));
    StringBuilder variables = new StringBuilder();
    StringJoiner setters = new StringJoiner(",", "[", "]");
    for (Parameter parameter : parameters) {
      variables
          .append("var ")
          .append(parameter.variable())
          .append("=Object.defineProperty({},\"__esModule\",{value:!0});");
      setters.add(
          form.function(
              "source",
              form.pieces()
                  .text("system-setter", Set.of(), Map.of("TARGET", parameter.variable()))));
    }
    String head =
        "System.register("
            + quotedName(library.amdName())
            + requests(parameters, "system")
            + ",function(__WEBPACK_DYNAMIC_EXPORT__,__system_context__){"
            + variables
            + "return{setters:"
            + setters
            + ",execute:function(){__WEBPACK_DYNAMIC_EXPORT__(";
    return Frame.table(head, ")}}});");
  }

  /** A test for the {@code define} of an object such as {@code sap.ui}, which may be missing. */
  private static String hasDefine(String container) {
    String path = container + ".";
    int dot = path.indexOf('.');
    StringBuilder test =
        new StringBuilder("typeof " + path.substring(0, dot) + " !== \"undefined\"");
    while ((dot = path.indexOf('.', dot + 1)) >= 0) {
      test.append(" && ").append(path, 0, dot);
    }
    return test + " && typeof " + path + "define === \"function\"";
  }

  private String factory(List<Parameter> parameters) {
    StringJoiner variables = new StringJoiner(",");
    for (Parameter parameter : parameters) {
      variables.add(parameter.variable());
    }
    return form.open(variables.toString()) + "return";
  }

  private String quotedName(@Nullable String name) {
    return name == null ? "" : Json.quote(names.expand(name, chunk)) + "," + form.space();
  }

  private static String requests(List<Parameter> parameters, String system) {
    List<String> requests = new ArrayList<>();
    for (Parameter parameter : parameters) {
      requests.add(parameter.request(system).get(0));
    }
    return Js.strings(requests);
  }

  private String required(List<Parameter> parameters, String system) {
    StringJoiner arguments = new StringJoiner(", ");
    for (Parameter parameter : parameters) {
      List<String> request = parameter.request(system);
      String value =
          "require("
              + Json.quote(request.get(0))
              + ")"
              + Js.members(request.subList(1, request.size()));
      arguments.add(
          parameter.optional()
              ? "(" + form.open("") + "try{return " + value + "}catch(e){}})()"
              : value);
    }
    return arguments.toString();
  }

  private static String globals(List<Parameter> parameters) {
    StringJoiner arguments = new StringJoiner(", ");
    for (Parameter parameter : parameters) {
      arguments.add("root" + Js.members(parameter.request("root")));
    }
    return arguments.toString();
  }

  private List<Parameter> parameters(Set<String> types) {
    List<Parameter> parameters = new ArrayList<>();
    List<Parameter> optional = new ArrayList<>();
    for (int module : chunk.modules()) {
      if (in.graph().module(module).content() instanceof ModuleContent.External external
          && types.contains(external.type())) {
        String variable = SyntheticModules.externalVariable(in.graph().module(module));
        Parameter parameter =
            new Parameter(variable, external, OptionalExternals.isOnlyTried(in.graph(), module));
        (parameter.optional() ? optional : parameters).add(parameter);
      }
    }
    parameters.addAll(optional);
    return parameters;
  }
}
