package dev.sheaf.config;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How an entry's exports are handed to the outside.
 *
 * @param type webpack's word, already validated: {@code var}, {@code umd}, {@code module}...
 * @param name the name as a property path; empty for none. For per-system names, the root one
 * @param amdName the name for AMD: its own if given, else the last part of {@code name}
 * @param commonjsName the name for CommonJS, likewise
 * @param export the path of the export to expose; empty for all
 * @param comments UMD comments by module system: root, amd, commonjs, commonjs2
 */
public record Library(
    String type,
    List<String> name,
    @Nullable String amdName,
    @Nullable String commonjsName,
    List<String> export,
    boolean umdNamedDefine,
    @Nullable String amdContainer,
    @Nullable String umdAmdContainer,
    Map<String, String> comments) {

  /** Whether the library is an ES module. */
  public boolean isModule() {
    return type.equals("module") || type.equals("modern-module");
  }
}
