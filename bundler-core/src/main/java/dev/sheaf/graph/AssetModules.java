package dev.sheaf.graph;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Content;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.SourceMap;
import dev.sheaf.api.Value;
import dev.sheaf.config.Template;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.graph.ModuleContent.Asset.Form;
import dev.sheaf.loader.DataUri;
import dev.sheaf.loader.LoaderChain;
import dev.sheaf.loader.MimeTypes;
import dev.sheaf.naming.FileNameTemplate;
import dev.sheaf.naming.HashValue;
import dev.sheaf.naming.PathData;
import dev.sheaf.resolve.Resource;
import dev.sheaf.scan.ExportsType;
import dev.sheaf.scan.ModuleSummary;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes one module of an {@code asset} type. */
final class AssetModules {
  private static final int DEFAULT_INLINE_LIMIT = 8096;

  private final ModuleIdentity identity;
  private final LoaderChain chain;
  private final Value generator;
  private final Resource resource;
  private final byte[] bytes;

  /** What the loaders gave with a file that is text. */
  private final @Nullable SourceMap map;

  private AssetModules(ModuleIdentity identity, LoaderChain chain, Content loaded) {
    this.identity = identity;
    this.chain = chain;
    this.generator = chain.plan().generator();
    this.resource = chain.plan().nominalResource();
    this.bytes = loaded.bytes();
    this.map = generator.get("binary").isFalse() ? loaded.sourceMap() : null;
  }

  static Module.Body of(ModuleIdentity identity, LoaderChain chain, Content loaded) {
    ModuleContent.Asset content = new AssetModules(identity, chain, loaded).content();
    return new Module.Body(
        content,
        List.of(),
        List.of(),
        ModuleSummary.synthetic(ExportsType.DEFAULT_ONLY, List.of(), false, false),
        content.form() == Form.FILE ? Module.NOMINAL_SIZE : content.value().length(),
        Identities.fingerprint(content.publicPath() + content.value()));
  }

  static HashValue hash(LoaderChain chain, byte[] bytes) {
    return HashValue.of(bytes, chain.services().config().output().hashing());
  }

  private ModuleContent.Asset content() {
    return switch (chain.type()) {
      case "asset/source" -> new ModuleContent.Asset(Form.TEXT, text(), null);
      case "asset/bytes" -> new ModuleContent.Asset(Form.BYTES, base64(), null);
      case "asset/inline" -> inline();
      case "asset/resource" -> file();
      default -> isSmall() ? inline() : file();
    };
  }

  private boolean isSmall() {
    Value condition = chain.plan().parser().get("dataUrlCondition");
    return condition instanceof Value.Function function
        ? ask(function, "dataUrlCondition", new Value.Bytes(bytes)).isTruthy()
        : bytes.length <= condition.get("maxSize").number(DEFAULT_INLINE_LIMIT);
  }

  private ModuleContent.Asset inline() {
    Value options = generator.get("dataUrl");
    if (options instanceof Value.Function function) {
      Value content = generator.get("binary").isFalse() ? Value.of(text()) : new Value.Bytes(bytes);
      return new ModuleContent.Asset(Form.URL, ask(function, "dataUrl", content).string(""), null);
    }
    DataUri origin = DataUri.parse(chain.plan().resource().path());
    boolean base64 =
        options.get("encoding").isPresent()
            ? options.get("encoding").isTruthy()
            : (origin == null || origin.base64());
    String body;
    if (origin != null && origin.base64() == base64 && Arrays.equals(origin.bytes(), bytes)) {
      body = origin.body();
    } else {
      body = base64 ? base64() : DataUri.percentEncode(bytes);
    }
    String type = options.get("mimetype").stringOrNull();
    if (type == null) {
      type = origin != null ? origin.mimetype() + origin.parameters() : mimeType();
    }
    return new ModuleContent.Asset(
        Form.URL, "data:" + type + (base64 ? ";base64," : ",") + body, null);
  }

  private String mimeType() {
    String type = MimeTypes.ofFile(resource.path());
    if (type == null) {
      throw new BuildFailure(
          Diagnostic.error("Cannot inline this file, since its media type is not known")
              .hint(
                  "Set generator.dataUrl.mimetype in its rule, or use type: \"asset/resource\"."));
    }
    return type;
  }

  private ModuleContent.Asset file() {
    HashValue hash = hash(chain, bytes);
    DataUri origin = DataUri.parse(resource.path());
    String source =
        origin != null
            ? hash + MimeTypes.extensionOf(origin.mimetype())
            : FilePaths.relative(chain.services().root(), resource.path());
    String sourceName =
        origin != null ? resource.path() : source + resource.query() + resource.fragment();
    Value pathData =
        Value.dict()
            .put("filename", sourceName)
            .put("contentHash", hash.toString())
            .put("module", identity.toValue())
            .build();
    Template usual = chain.services().config().output().names().asset();
    Value usualName = usual.function() != null ? usual.function() : Value.of(usual.text());
    FileNameTemplate name = template(generator.get("filename").or(usualName), pathData);
    FileNameTemplate folder = template(generator.get("outputPath"), pathData);
    FileNameTemplate publicPath = template(generator.get("publicPath"), pathData);
    if (name.has("runtime") || folder.has("runtime")) {
      throw new BuildFailure("Sheaf does not support [runtime] in the name of an asset's file");
    }
    if (name.has("fullhash") || folder.has("fullhash") || publicPath.has("fullhash")) {
      throw new BuildFailure(
          Diagnostic.error(
                  "Sheaf does not support [fullhash] in an asset's name or its own public path")
              .hint("Use [contenthash], which changes only when the asset does."));
    }
    // A file from outside the project must still land inside the output folder.
    PathData data = placeholders(source.replace("../", "_/"), hash);
    if (generator.get("emit").bool(true)) {
      String inOutput = folder.expand(data);
      String path =
          inOutput.isEmpty() ? name.expand(data) : FilePaths.child(inOutput, name.expand(data));
      Value.Dict info = info(List.of(name, folder, publicPath), data, sourceName);
      chain.emit(new Asset(path, Content.of(bytes, map), info));
    }
    return new ModuleContent.Asset(
        Form.FILE,
        name.expand(data),
        generator.get("publicPath").isPresent()
            ? publicPath.expand(placeholders(source, hash))
            : null);
  }

  private PathData placeholders(String file, HashValue hash) {
    String uniqueName = chain.services().config().output().uniqueName();
    return new PathData()
        .text("uniqueName", uniqueName)
        .text("uniquename", uniqueName)
        .file(file, resource.query(), resource.fragment())
        .text("id", identity.idName().replaceAll("[^\\w-]+", "_"))
        .assetHash(hash);
  }

  private static FileNameTemplate template(Value written, Value pathData) {
    Value text =
        written instanceof Value.Function function
            ? function.call(pathData, Value.emptyDict())
            : written;
    return FileNameTemplate.parse(text.string(""));
  }

  private static Value.Dict info(List<FileNameTemplate> templates, PathData data, String source) {
    Set<String> hashes = new LinkedHashSet<>();
    for (FileNameTemplate template : templates) {
      hashes.addAll(template.valuesOf("contenthash", data));
      hashes.addAll(template.valuesOf("hash", data));
    }
    Value.DictBuilder info = Value.dict().put("sourceFilename", source);
    if (!hashes.isEmpty()) {
      Value all = hashes.size() == 1 ? Value.of(hashes.iterator().next()) : Value.ofStrings(hashes);
      info.put("immutable", true).put("contenthash", all);
    }
    return info.build();
  }

  private Value ask(Value.Function function, String option, Value content) {
    Value module =
        identity
            .toValue()
            .asDict()
            .with("identifier", Value.of(identity.key()))
            .with("name", Value.of(identity.name()));
    Value about = Value.dict().put("filename", resource.text()).put("module", module).build();
    return UserFunctions.aboutAsset(
        chain.services().scripts(), "The rule's " + option, function, content, about);
  }

  private String text() {
    return new String(bytes, UTF_8);
  }

  private String base64() {
    return Base64.getEncoder().encodeToString(bytes);
  }
}
