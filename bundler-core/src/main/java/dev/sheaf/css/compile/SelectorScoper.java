package dev.sheaf.css.compile;

import dev.sheaf.css.Part;
import dev.sheaf.css.syntax.CssSyntaxException;
import dev.sheaf.css.syntax.Escapes;
import dev.sheaf.css.syntax.Node;
import dev.sheaf.css.syntax.Token;
import dev.sheaf.css.syntax.TokenKind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Renames the local classes and ids of selectors, and removes {@code :local} and {@code :global}.
 */
final class SelectorScoper {
  private final SheetDraft draft;
  private final ModuleNames names;

  /** How many local names have been met, by which a caller tells whether a selector had one. */
  private int localNames;

  SelectorScoper(SheetDraft draft, ModuleNames names) {
    this.draft = draft;
    this.names = names;
  }

  private boolean localByDefault() {
    return names.mode() == ModuleScoping.Mode.LOCAL || names.mode() == ModuleScoping.Mode.PURE;
  }

  /** Rewrites a rule's selectors, and returns the scope of its block. */
  Scope scope(Node.StyleRule rule, @Nullable Node previous, Scope outer) {
    boolean checked = outer.needsLocalName() && !MagicComments.excusesImpureRule(previous);
    boolean endsLocal = localByDefault();
    boolean allHaveLocalNames = true;
    List<String> composers = new ArrayList<>();
    List<List<Token>> selectors = Token.splitAtCommas(rule.selectors());
    for (List<Token> selector : selectors) {
      int before = localNames;
      endsLocal = selector(selector, localByDefault());
      allHaveLocalNames &= localNames > before;
      String soleClass = localNames > before ? soleClass(selector) : null;
      if (soleClass != null) {
        composers.add(soleClass);
      }
    }
    if (checked && !allHaveLocalNames && hasDeclarations(rule.block())) {
      throw new CssSyntaxException(
          "In pure mode every selector needs a local class or id",
          rule.start(),
          rule.start() + 1,
          "Move the rule to a global stylesheet, or put /* cssmodules-pure-ignore */ before it.");
    }
    boolean composes = !outer.inStyleRule() && composers.size() == selectors.size();
    return new Scope(
        endsLocal, checked && !allHaveLocalNames, true, false, composes ? composers : List.of());
  }

  private static boolean hasDeclarations(List<Node> block) {
    for (Node node : block) {
      List<Node> inner = node instanceof Node.AtRule rule ? rule.block() : null;
      if (node instanceof Node.Declaration || (inner != null && hasDeclarations(inner))) {
        return true;
      }
    }
    return false;
  }

  /** The name in {@code .name}, {@code :local .name} or {@code :local(.name)}. */
  private @Nullable String soleClass(List<Token> selector) {
    boolean marked = !selector.isEmpty() && selector.get(0).is(TokenKind.COLON);
    if (marked && selector.size() == 2 && selector.get(1).isFunction("local")) {
      return soleClass(selector.get(1).children());
    }
    if (marked && selector.size() == 4 && selector.get(1).isIdent("local")) {
      return soleClass(selector.subList(2, 4));
    }
    boolean isClass =
        selector.size() == 2 && selector.get(0).isDelim('.') && selector.get(1).is(TokenKind.IDENT);
    return isClass ? names.nameOf(selector.get(1), 0) : null;
  }

  /** Rewrites the selectors of {@code @scope (.from) to (.until)}. */
  void scopeLimits(Node.AtRule rule) {
    for (Token token : rule.prelude()) {
      selectorList(token.children(), localByDefault());
    }
  }

  void scopeKeyframes(Node.AtRule rule) {
    List<Token> prelude = rule.prelude();
    if (prelude.isEmpty()) {
      return;
    }
    int start = prelude.get(0).start();
    Token name = prelude.get(prelude.size() - 1);
    if (name.isFunction("local") || name.isFunction("global")) {
      AnimationNames.marked(name, start, names, draft);
    } else if (prelude.size() == 3 && prelude.get(1).isIdent("global")) {
      draft.remove(start, name.start());
    } else if (name.is(TokenKind.IDENT)) {
      String local = localByDefault() ? names.nameOf(name, 0) : null;
      if (local != null) {
        draft.replace(start, name.end(), Escapes.identifier(names.localize(local)));
      } else {
        substitute(name, 0);
      }
    }
  }

  private void selectorList(List<Token> tokens, boolean local) {
    for (List<Token> selector : Token.splitAtCommas(tokens)) {
      selector(selector, local);
    }
  }

  /** Returns whether names are local at the end of the selector. */
  private boolean selector(List<Token> tokens, boolean localAtStart) {
    boolean local = localAtStart;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      Token previous = i > 0 ? tokens.get(i - 1) : token;
      boolean marker = names.scopesNames() && previous.is(TokenKind.COLON) && !token.spaceBefore();
      if (marker && (token.isIdent("local") || token.isIdent("global"))) {
        local = token.isIdent("local");
        removeSwitch(tokens, i);
      } else if (marker && (token.isFunction("local") || token.isFunction("global"))) {
        unwrap(previous, token);
      } else if (token.is(TokenKind.IDENT) && previous.isDelim('.')) {
        name(token, 0, local);
      } else if (token.is(TokenKind.HASH)) {
        name(token, 1, local);
      } else if (token.is(TokenKind.IDENT)) {
        selectorValue(token, local);
      } else if (token.is(TokenKind.FUNCTION)) {
        selectorList(token.children(), local);
      } else if (token.is(TokenKind.BRACKETS) && local) {
        classAttribute(token.children());
      }
    }
    return local;
  }

  /** Removes a bare {@code :global} or {@code :local}, leaving one space where there were two. */
  private void removeSwitch(List<Token> tokens, int index) {
    Token colon = tokens.get(index - 1);
    boolean spaceRemains = index == 1 || colon.spaceBefore();
    boolean isLast = index + 1 == tokens.size();
    int end = spaceRemains && !isLast ? tokens.get(index + 1).start() : tokens.get(index).end();
    if (index == 1 && isLast) {
      draft.replace(colon.start(), end, "&"); // An empty selector would void the rules inside.
    } else {
      draft.remove(colon.start(), end);
    }
  }

  private void unwrap(Token colon, Token marker) {
    List<Token> inside = marker.children();
    if (inside.isEmpty()) {
      throw new CssSyntaxException(":" + marker.text() + "() needs a selector", marker);
    }
    draft.remove(colon.start(), inside.get(0).start());
    selectorList(inside, marker.isFunction("local"));
    draft.remove(inside.get(inside.size() - 1).end(), marker.end());
  }

  private void name(Token token, int signLength, boolean local) {
    localNames += local ? 1 : 0;
    String name = local ? names.nameOf(token, signLength) : null;
    if (name != null) {
      draft.replace(
          token.start() + signLength, token.end(), Escapes.identifier(names.localize(name)));
    } else if (!substitute(token, signLength) && names.scopesNames()) {
      names.noteGlobal(token.value());
    }
  }

  /** A value that is one class or id, as in {@code @value button: .primary}, is scoped as such. */
  private void selectorValue(Token token, boolean local) {
    String text = local && names.hasValues() ? names.stringValue(token.text()) : null;
    if (text != null
        && (text.startsWith(".") || text.startsWith("#"))
        && ModuleNames.isName(text.substring(1))) {
      localNames++;
      String scoped = Escapes.identifier(names.localize(text.substring(1)));
      draft.replace(token.start(), token.end(), text.charAt(0) + scoped);
    } else {
      substitute(token, 0);
    }
  }

  private boolean substitute(Token token, int signLength) {
    List<Part> value = names.hasValues() ? names.value(token.text().substring(signLength)) : null;
    if (value != null) {
      draft.replace(token.start() + signLength, token.end(), value);
    }
    return value != null;
  }

  /** {@code [class="name"]} names a class as well. */
  private void classAttribute(List<Token> inside) {
    if (inside.size() == 3 && inside.get(0).isIdent("class") && inside.get(1).isDelim('=')) {
      Token name = inside.get(2);
      localNames++;
      draft.replace(name.start(), name.end(), Escapes.string(names.localize(name.value())));
    }
  }
}
