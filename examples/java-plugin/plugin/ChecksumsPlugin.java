import dev.sheaf.api.Asset;
import dev.sheaf.api.AssetStage;
import dev.sheaf.api.Compilation;
import dev.sheaf.api.Content;
import dev.sheaf.api.Plugin;
import dev.sheaf.api.PluginProvider;
import dev.sheaf.api.Value;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** Adds a file with the SHA-256 checksum of every other output file. */
public final class ChecksumsPlugin implements PluginProvider {
  private static final String NAME = "checksums";

  @Override
  public List<String> names() {
    return List.of(NAME);
  }

  @Override
  public Plugin create(String name, Value options) {
    String filename = options.get("filename").string("SHA256SUMS");
    return compiler -> compiler.hooks().thisCompilation().tap(NAME, build -> tap(build, filename));
  }

  private static void tap(Compilation build, String filename) {
    build.hooks().processAssets().tap(NAME, AssetStage.REPORT, done -> addList(done, filename));
  }

  private static void addList(Compilation build, String filename) {
    StringBuilder list = new StringBuilder();
    for (Asset asset : build.assets()) {
      list.append(sha256(asset.content().bytes())).append("  ").append(asset.name()).append('\n');
    }
    build.emitAsset(new Asset(filename, Content.of(list.toString())));
  }

  private static String sha256(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException everyJdkHasIt) {
      throw new IllegalStateException(everyJdkHasIt);
    }
  }
}
