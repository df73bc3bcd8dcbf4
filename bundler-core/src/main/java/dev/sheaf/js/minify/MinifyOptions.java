package dev.sheaf.js.minify;

import dev.sheaf.api.Value;
import dev.sheaf.value.JsRegex;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Those of terser's options that change what the output means or where it can run. Its tuning
 * options are accepted and have no effect. Equal options have equal {@link #toString()}.
 *
 * @param ecma the year of the newest syntax that the minifier may introduce, or 5
 * @param droppedConsoleMethods the methods of {@code console} whose calls go; {@code *} for all
 * @param pureFunctions dotted names whose calls go if their results are unused
 * @param globalDefinitions constants for global names; a key that starts with {@code @} has code
 * @param topLevel whether the top-level names of a whole file may be renamed and dropped
 * @param beautify whether to keep indentation and line breaks
 */
public record MinifyOptions(
    boolean compress,
    boolean mangle,
    int ecma,
    boolean asciiOnly,
    boolean safari10,
    boolean topLevel,
    boolean beautify,
    boolean dropDebugger,
    boolean pureGetters,
    List<String> droppedConsoleMethods,
    List<String> pureFunctions,
    Map<String, Value> globalDefinitions,
    List<String> reserved,
    Selection keptFunctionNames,
    Selection keptClassNames) {

  /** All names, none, or those that match a regular expression. */
  public record Selection(Value setting) {
    public boolean contains(String name) {
      return setting instanceof Value.Regex regex
          ? JsRegex.of(regex).test(name)
          : setting.isTruthy();
    }
  }

  /** What a production build uses when its config says nothing. */
  public static MinifyOptions defaults() {
    return from(Value.UNDEFINED, 5);
  }

  /**
   * Reads terser's or UglifyJS's options.
   *
   * @param targetEcma the level that the build's target runs, used if the options name none
   */
  public static MinifyOptions from(Value terser, int targetEcma) {
    Value compress = terser.get("compress");
    Value mangle = terser.get("mangle");
    Value format = terser.get("format").or(terser.get("output"));
    Value functionNames = keepSetting(terser, "keep_fnames");
    Value dropConsole = compress.get("drop_console");
    return new MinifyOptions(
        !compress.isFalse(),
        !mangle.isFalse(),
        year((int) compress.get("ecma").or(terser.get("ecma")).number(targetEcma)),
        format.get("ascii_only").isTruthy(),
        terser.get("safari10").or(mangle.get("safari10")).or(format.get("safari10")).isTruthy(),
        terser.get("toplevel").or(mangle.get("toplevel")).or(terser.get("module")).isTruthy(),
        format.get("beautify").isTruthy(),
        compress.get("drop_debugger").bool(true),
        compress.get("pure_getters").bool(false),
        dropConsole.bool(false) ? List.of("*") : dropConsole.strings(),
        compress.get("pure_funcs").strings(),
        new LinkedHashMap<>(compress.get("global_defs").entries()),
        mangle.get("reserved").or(mangle.get("except")).strings(),
        new Selection(functionNames),
        new Selection(keepSetting(terser, "keep_classnames").or(functionNames)));
  }

  /** Whether any variable is spared from mangling by its name. */
  boolean keepsNames() {
    return !reserved.isEmpty()
        || keptFunctionNames.setting().isTruthy()
        || keptClassNames.setting().isTruthy();
  }

  private static Value keepSetting(Value terser, String key) {
    return terser.get("mangle").get(key).or(terser.get("compress").get(key)).or(terser.get(key));
  }

  /** Terser takes both editions (6) and years (2015). */
  private static int year(int ecma) {
    return ecma > 5 && ecma < 2015 ? ecma + 2009 : ecma;
  }
}
