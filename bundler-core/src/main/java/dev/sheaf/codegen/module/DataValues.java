package dev.sheaf.codegen.module;

import dev.sheaf.api.Value;
import dev.sheaf.cache.Encoder;
import dev.sheaf.cache.StoredValues;
import dev.sheaf.codegen.RuntimeNeed;
import dev.sheaf.codegen.css.GraphSheets;
import dev.sheaf.css.Stylesheet.ExportFormat;
import dev.sheaf.graph.Module;
import dev.sheaf.graph.ModuleContent;
import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.loader.LoadPlan;
import dev.sheaf.scan.Trees;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The exports of the members that are no scripts: JSON, and hoisted assets and stylesheets. */
final class DataValues {
  /** From this length on, an engine reads JSON faster through JSON.parse than as a literal. */
  private static final int LONGEST_JSON_LITERAL = 20;

  /** Spelling JSON out is slow, so it waits until the member has to be printed. */
  private static final Expr JSON_DATA = new Expr.Placeholder(Expr.NO_POS, 0, List.of());

  private DataValues() {}

  static Expr exportsOf(Inputs in, Member member) {
    ModuleContent content = member.module.content();
    if (content instanceof ModuleContent.Asset asset) {
      return address(asset, member.variables);
    }
    if (content instanceof ModuleContent.Style style) {
      return classNames(
          new GraphSheets(in.graph()).exportedValues(member.index),
          style.sheet().exportFormat(),
          member);
    }
    return JSON_DATA;
  }

  private static Expr address(ModuleContent.Asset asset, Variables variables) {
    if (asset.form() != ModuleContent.Asset.Form.FILE) {
      return Trees.string(asset.value());
    }
    return asset.publicPath() == null
        ? Trees.binary(
            variables.runtime(RuntimeNeed.PUBLIC_PATH), BinaryOp.ADD, Trees.string(asset.value()))
        : Trees.string(asset.publicPath() + asset.value());
  }

  private static Expr classNames(Map<String, String> values, ExportFormat format, Member member) {
    List<Property> all = new ArrayList<>();
    List<Property> needed = new ArrayList<>();
    for (Map.Entry<String, String> value : values.entrySet()) {
      Property property = Trees.property(value.getKey(), Trees.string(value.getValue()));
      all.add(property);
      if (format != ExportFormat.DEFAULT && member.linked.isExportNeeded(value.getKey())) {
        needed.add(property);
      }
    }
    boolean hasDefault = format == ExportFormat.DEFAULT || format == ExportFormat.NAMED_AND_DEFAULT;
    if (hasDefault && member.linked.isExportNeeded("default")) {
      needed.add(Trees.property("default", Trees.object(all)));
    }
    return Trees.object(format == ExportFormat.COMMONJS ? all : needed);
  }

  /** Adds to a key all that {@link #json} goes by. */
  @SuppressWarnings("ReferenceEquality") // Data of which all is used is the very same object.
  static void writeKey(Encoder out, Value data, Module module) {
    LoadPlan plan = module.identity().plan();
    boolean isTheText =
        data == module.summary().data() && plan != null && !plan.parser().get("parse").isPresent();
    out.flag(mayParse(module)).flag(isTheText);
    if (isTheText) {
      out.wide(module.fingerprint()).number(module.size());
    } else {
      StoredValues.write(out, data);
    }
  }

  private static boolean mayParse(Module module) {
    LoadPlan plan = module.identity().plan();
    return plan == null || !plan.generator().get("JSONParse").isFalse();
  }

  static Expr json(Value data, Module module) {
    if (mayParse(module) && (data instanceof Value.Dict || data instanceof Value.Array)) {
      String text = Json.stringify(data);
      if (text.length() > LONGEST_JSON_LITERAL) {
        return Trees.invoke(
                new Expr.Identifier(Expr.NO_POS, "JSON", Symbols.NONE), "parse", Trees.string(text))
            .asPure();
      }
    }
    return Trees.literal(Expr.NO_POS, data);
  }
}
