package dev.sheaf.graph;

import dev.sheaf.api.Content;
import dev.sheaf.api.Value;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.js.ast.Program;
import dev.sheaf.loader.LoadPlan;
import dev.sheaf.loader.LoaderChain;
import dev.sheaf.loader.LoaderResult;
import dev.sheaf.naming.Hasher;
import dev.sheaf.resolve.Resource;
import dev.sheaf.scan.GlobListing;
import dev.sheaf.scan.ModuleFormat;
import dev.sheaf.scan.ModuleSummary;
import dev.sheaf.scan.ResourcePlace;
import dev.sheaf.scan.ScanOptions;
import dev.sheaf.scan.ScannedModule;
import dev.sheaf.scan.Scanner;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.util.List;

/** Makes modules of parsed scripts and of JSON. */
final class ScriptBodies {
  private ScriptBodies() {}

  static Module.Body script(LoaderChain chain, LoaderResult.Parsed parsed) {
    return of(parsed.source(), parsed.content(), scan(chain, parsed, place(chain)));
  }

  static ResourcePlace place(LoaderChain chain) {
    String path = chain.plan().resource().path();
    return new ResourcePlace(FilePaths.isAbsolute(path) ? path : "");
  }

  static ScannedModule scan(LoaderChain chain, LoaderResult.Parsed parsed, ResourcePlace place) {
    Program program = TargetLowering.apply(chain, parsed);
    ScannedModule scanned = Scanner.scan(program, parsed.source(), scanOptions(chain, place));
    for (int i = 0; i < scanned.diagnostics().size(); i++) {
      chain.report(scanned.diagnostics().get(i));
    }
    return scanned;
  }

  /**
   * @param loaded the same text as the loaders left it
   */
  static Module.Body of(Source source, Content loaded, ScannedModule scanned) {
    byte[] bytes = source.bytes();
    return new Module.Body(
        new ModuleContent.Script(source, loaded.sourceMap(), scanned),
        scanned.dependencies(),
        scanned.blocks(),
        scanned.summary(),
        bytes.length,
        Hasher.fingerprint(bytes));
  }

  static Module.Body json(LoaderChain chain, Content text) {
    Source source = Source.of(chain.plan().resource().path(), text.bytes());
    Value data =
        chain.plan().parser().get("parse") instanceof Value.Function parse
            ? UserFunctions.parseJson(chain.services().scripts(), parse, source)
            : Json.parse(source);
    return new Module.Body(
        new ModuleContent.Json(source),
        List.of(),
        List.of(),
        ModuleSummary.json(data, chain.plan().parser().get("namedExports").bool(true)),
        text.size(),
        Hasher.fingerprint(text.bytes()));
  }

  private static ScanOptions scanOptions(LoaderChain chain, ResourcePlace place) {
    LoadPlan plan = chain.plan();
    ModuleFormat format =
        switch (chain.type()) {
          case "javascript/esm" -> ModuleFormat.ESM;
          case "javascript/dynamic" -> ModuleFormat.DYNAMIC;
          default -> ModuleFormat.AUTO;
        };
    Resource resource = plan.resource();
    return new ScanOptions(
        chain.services().config(),
        format,
        plan.parser(),
        place,
        resource.query(),
        resource.fragment(),
        plan.layer(),
        new GlobListing(chain.services().resolvers().files(), chain.reads()));
  }
}
