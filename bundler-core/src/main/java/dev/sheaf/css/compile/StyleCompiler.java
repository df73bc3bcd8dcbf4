package dev.sheaf.css.compile;

import dev.sheaf.css.Part;
import dev.sheaf.css.Stylesheet;
import dev.sheaf.css.Stylesheet.ExportFormat;
import dev.sheaf.css.syntax.CssParser;
import dev.sheaf.css.syntax.CssSyntaxException;
import dev.sheaf.css.syntax.Node;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.source.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The walk that turns CSS text into a {@link Stylesheet}. */
public final class StyleCompiler {
  private final SheetDraft draft;
  private final RequestPolicy policy;
  private final ModuleNames names;
  private final SelectorScoper selectors;
  private final ValueRewriter values;

  /** Where the first rule that must follow all imports starts, or -1 before it is met. */
  private int endOfImports = -1;

  private boolean declaresLayers;
  private boolean declaresCharset;

  private StyleCompiler(byte[] text, RequestPolicy policy, @Nullable ModuleScoping scoping) {
    this.policy = policy;
    draft = new SheetDraft(text);
    names = new ModuleNames(draft, policy, scoping);
    selectors = new SelectorScoper(draft, names);
    values = new ValueRewriter(draft, policy, names);
  }

  /**
   * Compiles one file.
   *
   * @param scoping null unless the file is a CSS module
   * @throws BuildFailure if the text is broken
   */
  public static Stylesheet compile(
      Source source, RequestPolicy policy, @Nullable ModuleScoping scoping, ExportFormat format) {
    byte[] text = source.bytes();
    StyleCompiler compiler = new StyleCompiler(text, policy, scoping);
    List<Stylesheet.Export> exports;
    try {
      compiler.stylesheet(text);
      exports = compiler.names.exports();
    } catch (CssSyntaxException fault) {
      throw new BuildFailure(fault.in(source));
    }
    SheetDraft draft = compiler.draft;
    return new Stylesheet(
        source,
        null,
        draft.edits(),
        draft.marks(),
        draft.requests(),
        exports,
        format,
        null,
        compiler.declaresLayers,
        compiler.declaresCharset);
  }

  private void stylesheet(byte[] text) {
    List<Node> nodes = CssParser.parse(text);
    names.readDefinitions(nodes);
    Scope scope = Scope.ofFile(names.mode(), nodes);
    Node previous = null;
    for (Node node : nodes) {
      topLevel(node, previous, scope);
      previous = node;
    }
  }

  private void topLevel(Node node, @Nullable Node previous, Scope scope) {
    if (node instanceof Node.Comment comment) {
      removeIfMapReference(comment);
    } else if (node instanceof Node.Unparsed || names.isDefinition(node)) {
      draft.remove(node); // A stray semicolon at the end would spoil the next file's first rule.
    } else if (node instanceof Node.AtRule rule && rule.name().equals("charset")) {
      declaresCharset = true;
      draft.remove(node);
    } else if (node instanceof Node.AtRule rule && rule.name().equals("import")) {
      importRule(rule, MagicComments.ignores(previous));
    } else if (node instanceof Node.AtRule rule && endOfImports < 0 && declaresPrefix(rule)) {
      String text =
          draft.slice(rule.start(), rule.end()) + (draft.endsWithSemicolon(rule) ? "" : ";");
      draft.replace(rule.start(), rule.end(), List.of(new Part.Namespace(text)));
    } else {
      if (endOfImports < 0 && !isLayerStatement(node)) {
        endOfImports = node.start();
      }
      item(node, previous, scope);
    }
  }

  private void removeIfMapReference(Node.Comment comment) {
    String text = comment.text();
    boolean isAnnotation = text.startsWith("/*#") || text.startsWith("/*@");
    if (isAnnotation && text.substring("/*#".length()).strip().startsWith("sourceMappingURL=")) {
      draft.remove(comment); // It would claim to describe the whole bundle.
    }
  }

  /** A default namespace is never moved: it would narrow the selectors of every other file. */
  private static boolean declaresPrefix(Node.AtRule rule) {
    return rule.name().equals("namespace") && rule.block() == null && rule.prelude().size() == 2;
  }

  private static boolean isLayerStatement(Node node) {
    return node instanceof Node.AtRule rule && rule.name().equals("layer") && rule.block() == null;
  }

  /**
   * A browser ignores an import after a rule, but css-loader moves it up, and projects rely on it.
   */
  private void importRule(Node.AtRule rule, boolean ignoredByComment) {
    int addressStart = rule.prelude().isEmpty() ? rule.end() : rule.prelude().get(0).start();
    boolean ignored =
        ignoredByComment || MagicComments.ignores(draft.slice(rule.start(), addressStart));
    Part part = ImportRules.read(rule, ignored, policy, draft);
    declaresLayers |= part instanceof Part.Import local && local.conditions().layer() != null;
    if (endOfImports < 0) {
      draft.replace(rule.start(), draft.endOfLineBreak(rule.end()), List.of(part));
    } else {
      draft.insert(endOfImports, part);
      draft.remove(rule);
    }
  }

  private void item(Node node, @Nullable Node previous, Scope scope) {
    if (node instanceof Node.Declaration declaration) {
      declaration(declaration, MagicComments.ignores(previous), scope);
    } else if (node instanceof Node.StyleRule rule) {
      draft.mark(rule.start());
      boolean renames = names.isModule() && !scope.inKeyframes();
      block(rule.block(), renames ? selectors.scope(rule, previous, scope) : scope);
    } else if (node instanceof Node.AtRule rule) {
      atRule(rule, scope);
    } else if (node instanceof Node.Unparsed unparsed) {
      draft.mark(unparsed.start());
      values.rewrite(unparsed.tokens(), unparsed.start(), false);
    }
  }

  private void block(List<Node> nodes, Scope scope) {
    Node previous = null;
    for (Node node : nodes) {
      item(node, previous, scope);
      previous = node;
    }
  }

  private void declaration(Node.Declaration declaration, boolean ignoresUrls, Scope scope) {
    if (names.scopesNames() && Compositions.isComposes(declaration)) {
      Compositions.read(declaration, scope, names);
      draft.remove(declaration);
      return;
    }
    draft.mark(declaration.start());
    if (names.scopesNames() && AnimationNames.namesAnimations(declaration)) {
      AnimationNames.scope(declaration, scope.local(), names, draft);
    }
    values.rewrite(declaration.value(), declaration.name().end(), ignoresUrls);
  }

  private void atRule(Node.AtRule rule, Scope scope) {
    draft.mark(rule.start());
    declaresLayers |= rule.name().equals("layer");
    if (names.scopesNames() && rule.isKeyframes()) {
      selectors.scopeKeyframes(rule);
    } else if (names.scopesNames() && rule.name().equals("scope")) {
      selectors.scopeLimits(rule);
    } else {
      values.substitute(rule.prelude());
    }
    List<Node> block = rule.block();
    if (block != null) {
      block(block, scope.insideAtRule(rule.isKeyframes()));
    } else if (!draft.endsWithSemicolon(rule)) {
      draft.replace(rule.end(), rule.end(), ";"); // The end of the file ends it no longer.
    }
  }
}
