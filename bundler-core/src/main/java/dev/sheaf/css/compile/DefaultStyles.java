package dev.sheaf.css.compile;

import dev.sheaf.cache.EntryStore;
import dev.sheaf.css.ImportConditions;
import dev.sheaf.css.Stylesheet;
import dev.sheaf.css.Stylesheet.ExportFormat;
import dev.sheaf.source.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Compiles the CSS that no css-loader reads: modules of the {@code css} types. */
public final class DefaultStyles {
  private static final int HASH_LENGTH = 6;

  private DefaultStyles() {}

  /**
   * Compiles one file.
   *
   * @param type {@code css}, {@code css/auto}, {@code css/module} or {@code css/global}
   * @param relativePath the file's path from the project's root, which sets its local names apart
   * @param readableNames whether local names show the file and the written name, or only a hash
   * @throws dev.sheaf.diagnostic.BuildFailure if the text is broken
   */
  public static Stylesheet compile(
      @Nullable EntryStore store,
      Source source,
      String type,
      String relativePath,
      boolean readableNames) {
    ModuleScoping.Mode mode =
        switch (type) {
          case "css/module" -> ModuleScoping.Mode.LOCAL;
          case "css/global" -> ModuleScoping.Mode.GLOBAL;
          case "css/auto" ->
              LocalNames.isModuleFile(relativePath) ? ModuleScoping.Mode.LOCAL : null;
          default -> null;
        };
    ModuleScoping scoping = mode == null ? null : new Scoping(mode, relativePath, readableNames);
    return StoredSheets.compile(
        store, relativePath, source, new Requests(), scoping, ExportFormat.NAMED_AND_DEFAULT);
  }

  private static final class Requests implements RequestPolicy {
    @Override
    public String importRequest(String address, ImportConditions conditions) {
      return Addresses.toRequest(address);
    }

    @Override
    public @Nullable String urlRequest(String address) {
      return Addresses.toRequest(address);
    }

    @Override
    public String namesRequest(String address) {
      return Addresses.toRequest(address);
    }
  }

  private record Scoping(Mode mode, String path, boolean readable) implements ModuleScoping {
    @Override
    public String scopedName(String localName) {
      String hash = LocalNames.hash(path + '\0' + localName, "base64", HASH_LENGTH);
      String fileName = path.substring(path.lastIndexOf('/') + 1);
      return LocalNames.toClassName(readable ? fileName + '-' + localName + '-' + hash : hash);
    }

    @Override
    public List<String> exportNames(String name) {
      return List.of(name);
    }

    @Override
    public boolean exportsGlobals() {
      return false;
    }
  }
}
