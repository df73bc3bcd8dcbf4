package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.transform.Lowering;
import dev.sheaf.source.Source;

/** Lowers one file's tree. */
public final class Lowerer {
  /** The parts of ES2015 whose lowerings need each other. Without one, a file gets ES5. */
  private static final Features CORE =
      Features.of(Feature.ARROW, Feature.BLOCK_SCOPING, Feature.CLASS, Feature.GENERATOR);

  private static final Features PARAMETERS =
      Features.of(
          Feature.DEFAULT_PARAMETER,
          Feature.REST_PARAMETER,
          Feature.DESTRUCTURING,
          Feature.OBJECT_REST_SPREAD);

  private static final Features ASYNC =
      Features.of(Feature.ASYNC_FUNCTION, Feature.ASYNC_GENERATOR);

  private Lowerer() {}

  /**
   * Returns the tree without the syntax that its target lacks, or the same tree if it has none.
   *
   * <p>BigInt literals and top-level await stay: see {@link Leftovers}.
   *
   * @throws dev.sheaf.diagnostic.BuildFailure for code that has no older form
   */
  public static Program lower(Program program, Source source, Lowering lowering) {
    boolean toCommonJs = lowering.commonJs() && program.isModule();
    // No feature stands for a repeated key or a function's name, so code for ES5 is always walked.
    boolean toEs5 = lowering.unsupported().has(Feature.COMPUTED_PROPERTY);
    if (!toCommonJs
        && !toEs5
        && program.features().intersection(lowering.unsupported()).isEmpty()) {
      return program;
    }
    LoweredFile file =
        new LoweredFile(
            program, source, lowering.withUnsupported(withImplied(lowering.unsupported())));
    if (file.lacks(Feature.ARROW) && FunctionNames.canAddTo(program.symbols())) {
      file.run(new FunctionNames(file));
    }
    lowerRecentSyntax(file);
    ExpressionRules rules = new ExpressionRules(file);
    if (rules.hasWork()) {
      file.run(rules);
    }
    lowerLoopsAndAsync(file);
    lowerEs2015(file, rules.mayHaveLoop());
    if (toCommonJs) {
      file.run(new CommonJsModules(file));
    }
    return file.finish(program.isModule() && !toCommonJs);
  }

  /** Adds the features that have to go before those that the target lacks can. */
  private static Features withImplied(Features unsupported) {
    Features all = unsupported;
    if (!all.intersection(CORE).isEmpty()) {
      Features implied =
          Features.newerThan(5).minus(Features.OF_REGEXES).without(Feature.GENERATOR);
      all = all.union(implied);
    }
    if (all.has(Feature.ASYNC_FUNCTION)) {
      all = all.with(Feature.ASYNC_GENERATOR);
    }
    if (all.has(Feature.ASYNC_GENERATOR)) {
      all = all.with(Feature.FOR_AWAIT).with(Feature.USING);
    }
    if (all.has(Feature.SPREAD)) {
      all = all.with(Feature.OPTIONAL_CHAINING);
    }
    return all.intersection(ClassFields.FEATURES).isEmpty() ? all : all.union(ClassFields.FEATURES);
  }

  private static void lowerRecentSyntax(LoweredFile file) {
    if (file.needs(Feature.USING)) {
      file.run(new Disposals(file));
    }
    if (file.needs(Feature.DECORATORS)) {
      boolean legacy = file.lowering.decorators() == Lowering.Decorators.BABEL_LEGACY;
      file.run(legacy ? new LegacyDecorators(file) : new StandardDecorators(file));
    }
    // A chain cannot go through the calls that private names and "super" become.
    if (file.has(Feature.OPTIONAL_CHAINING)
        && (file.needs(Feature.OPTIONAL_CHAINING) || file.needs(Feature.CLASS_PRIVATE))) {
      file.run(new OptionalChains(file));
    }
    if (file.needsAny(ClassFields.FEATURES)) {
      file.run(new ClassFields(file));
    }
    if (file.needs(Feature.OPTIONAL_CATCH_BINDING)) {
      file.run(new CatchBindings(file));
    }
    if (file.needs(Feature.OBJECT_REST_SPREAD)) {
      file.run(new ObjectSpread(file));
    }
  }

  private static void lowerLoopsAndAsync(LoweredFile file) {
    if (file.needs(Feature.FOR_AWAIT) || file.needs(Feature.FOR_OF)) {
      file.run(new ForOfLoops(file));
    }
    if (file.needsAny(ASYNC)) {
      file.run(new AsyncFunctions(file));
    }
  }

  private static void lowerEs2015(LoweredFile file, boolean mayHaveLoop) {
    if (file.needs(Feature.CLASS)) {
      file.run(new Classes(file));
    }
    if (file.needs(Feature.NEW_TARGET)) {
      file.run(new NewTargets(file));
    }
    if (file.needs(Feature.SPREAD)) {
      file.run(new Spreads(file));
    }
    if (file.needs(Feature.DESTRUCTURING) || file.needs(Feature.OBJECT_REST_SPREAD)) {
      file.run(new Destructuring(file));
    }
    if (file.lacks(Feature.BLOCK_SCOPING)) {
      if (mayHaveLoop) {
        file.run(new LoopClosures(file));
      }
      file.run(new BlockScoping(file));
    }
    if (file.needs(Feature.GENERATOR)) {
      file.run(new Generators(file));
    }
    if (file.needs(Feature.ARROW)) {
      file.run(new Arrows(file));
    }
    if (file.needsAny(PARAMETERS)) {
      file.run(new Parameters(file));
    }
  }
}
