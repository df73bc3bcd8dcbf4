package dev.sheaf.loaders.style;

import dev.sheaf.js.ast.Identifiers;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The text of a CSS module's {@code .d.ts} file. Users' code refers to the names in it, so those
 * are the ones that each loader's package gives.
 *
 * @param file the stylesheet's name, without its folder
 * @param names what it exports, sorted
 */
record Declarations(String file, List<String> names) {
  static final String BANNER =
      "// Written by the build from the stylesheet beside it. Edits are lost.";

  private static final Pattern LAYOUT = Pattern.compile("//.*|/\\*(?s:.*?)\\*/|[\\s'\";]");
  private static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z_$][\\w$]*");

  static boolean sayTheSame(String one, String other) {
    return LAYOUT.matcher(one).replaceAll("").equals(LAYOUT.matcher(other).replaceAll(""));
  }

  String asDefaultExport() {
    return "interface CssExports {\n"
        + fields("  ")
        + "}\nexport const cssExports: CssExports;\nexport default cssExports;\n";
  }

  String asLocals() {
    String type = "I" + typeName();
    return "export interface "
        + type
        + " {\n"
        + fields("  ")
        + "}\n\nexport const locals: "
        + type
        + ";\n";
  }

  String asNamespace(boolean withLocals) {
    String name = typeName();
    String type = name + "Namespace.I" + name;
    return """
        declare namespace %1$sNamespace {
          export interface I%1$s {
        %2$s  }
        }

        declare const %1$sModule: %3$s;

        export = %1$sModule;
        """
        .formatted(
            name, fields("    "), withLocals ? type + " & {\n  locals: " + type + ";\n}" : type);
  }

  /** A name such as {@code top-bar} is left out, since only TypeScript 5.6 could read it. */
  String asNamedExports() {
    StringBuilder text = new StringBuilder();
    for (String name : names) {
      if (!IDENTIFIER.matcher(name).matches()) {
        continue;
      }
      text.append(
          Identifiers.isReserved(name)
              ? "declare const _%1$s: string;\nexport { _%1$s as %1$s };\n".formatted(name)
              : "export const " + name + ": string;\n");
    }
    return text.isEmpty() ? "export {};\n" : text.toString();
  }

  private String fields(String indent) {
    StringBuilder text = new StringBuilder();
    for (String name : names) {
      String quoted = name.replace("\\", "\\\\").replace("'", "\\'");
      text.append(indent).append('\'').append(quoted).append("': string;\n");
    }
    return text.toString();
  }

  /** {@code top-bar.module.css} gives {@code TopBarModuleCss}. */
  private String typeName() {
    StringBuilder name = new StringBuilder();
    for (String word : file.split("[^\\p{L}\\p{N}]+", -1)) {
      if (!word.isEmpty()) {
        name.append(Character.toUpperCase(word.charAt(0))).append(word, 1, word.length());
      }
    }
    return Character.isDigit(name.charAt(0)) ? "_" + name : name.toString();
  }
}
