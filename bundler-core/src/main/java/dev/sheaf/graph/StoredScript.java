package dev.sheaf.graph;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.cache.Decoder;
import dev.sheaf.cache.Encoder;
import dev.sheaf.cache.Key;
import dev.sheaf.cache.KeyMixer;
import dev.sheaf.cache.NotStorable;
import dev.sheaf.js.transform.Defines;
import dev.sheaf.scan.ScannedModule;
import dev.sheaf.scan.StoredCode;
import dev.sheaf.scan.StoredScan;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A script's entry in the cache. It starts with what scanning turned out to depend on, which its
 * key could not know: the defined values that it uses, and its place if it asked for that.
 */
final class StoredScript {
  private static final Diagnostic.Severity[] SEVERITIES = Diagnostic.Severity.values();

  private StoredScript() {}

  /**
   * @param defines must be {@link Defines#recording}
   * @throws NotStorable if some part has no stored form
   */
  static Encoder write(
      ScriptCache cache, ScannedModule scanned, Defines defines, String path, boolean knowsPlace) {
    Encoder out = new Encoder();
    List<String> used = defines.recorded();
    out.number(used.size());
    for (String name : used) {
      out.text(name).text(defines.code(name));
    }
    out.flag(knowsPlace);
    if (knowsPlace) {
      out.text(path).text(cache.root);
    }
    out.number(scanned.diagnostics().size());
    for (Diagnostic diagnostic : scanned.diagnostics()) {
      writeDiagnostic(out, diagnostic, path);
    }
    StoredCode.write(out, scanned.code());
    StoredScan.write(out, scanned);
    return out;
  }

  /** Returns null if there is no entry, or something that it depends on has changed. */
  static @Nullable ScannedModule read(
      ScriptCache cache,
      Key key,
      Defines defines,
      String path,
      Supplier<ScannedModule.Code> parser) {
    Decoder in = cache.entries.get(key);
    if (in == null) {
      return null;
    }
    KeyMixer treeKey = new KeyMixer().add(key);
    for (int left = in.number(); left > 0; left--) {
      String name = in.text();
      String code = in.text();
      if (!code.equals(defines.code(name))) {
        return null;
      }
      treeKey.add(name).add(code);
    }
    if (in.flag()) {
      if (!in.text().equals(path) || !in.text().equals(cache.root)) {
        return null;
      }
      treeKey.add(path).add(cache.root);
    }
    List<Diagnostic> diagnostics = new ArrayList<>(0);
    for (int left = in.number(); left > 0; left--) {
      diagnostics.add(readDiagnostic(in, path));
    }
    StoredCode code = new StoredCode(in, key, treeKey.toKey(), parser);
    return StoredScan.read(in, diagnostics, code);
  }

  private static void writeDiagnostic(Encoder out, Diagnostic diagnostic, String path) {
    Diagnostic.Location place = diagnostic.location();
    out.choice(diagnostic.severity()).text(diagnostic.message()).flag(place != null);
    if (place != null) {
      if (!place.file().equals(path)) {
        throw new NotStorable();
      }
      out.number(place.line()).number(place.column()).number(place.length());
      out.text(place.excerpt()).number(place.excerptColumn());
    }
    out.optionalText(diagnostic.hint()).optionalText(diagnostic.details());
    out.optionalText(diagnostic.module());
  }

  private static Diagnostic readDiagnostic(Decoder in, String path) {
    return new Diagnostic(
        in.choice(SEVERITIES),
        in.text(),
        in.flag()
            ? new Diagnostic.Location(
                path, in.number(), in.number(), in.number(), in.text(), in.number())
            : null,
        in.optionalText(),
        in.optionalText(),
        in.optionalText());
  }
}
