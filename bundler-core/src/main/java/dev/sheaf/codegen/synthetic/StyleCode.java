package dev.sheaf.codegen.synthetic;

import dev.sheaf.codegen.RuntimeNeed;
import dev.sheaf.codegen.css.GraphSheets;
import dev.sheaf.config.Config;
import dev.sheaf.css.Stylesheet.ExportFormat;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What JavaScript sees of an extracted stylesheet: its class names and values. */
final class StyleCode {
  private StyleCode() {}

  static Code write(Config config, ModuleGraph graph, int module) {
    GraphSheets sheets = new GraphSheets(graph);
    ExportFormat format = Objects.requireNonNull(sheets.sheet(module)).exportFormat();
    Map<String, String> values = sheets.exportedValues(module);
    List<String> properties = new ArrayList<>();
    for (Map.Entry<String, String> value : values.entrySet()) {
      properties.add(Json.quote(value.getKey()) + ": " + Json.quote(value.getValue()));
    }
    String object = "{" + String.join(", ", properties) + "}";
    Code code = new Code();
    if (config.hot() && values.isEmpty()) {
      code.need(RuntimeNeed.MODULE).need(RuntimeNeed.HOT).line("module.hot.accept();");
    }
    if (format == ExportFormat.COMMONJS) {
      return code.exports(object);
    }
    code.need(RuntimeNeed.EXPORTS).line(code.runtime(RuntimeNeed.MARK_NAMESPACE) + "(exports);");
    if (format != ExportFormat.DEFAULT) {
      for (Map.Entry<String, String> value : values.entrySet()) {
        code.line(
            "exports[" + Json.quote(value.getKey()) + "] = " + Json.quote(value.getValue()) + ";");
      }
    }
    return format == ExportFormat.NAMED
        ? code
        : code.line("exports[\"default\"] = " + object + ";");
  }
}
