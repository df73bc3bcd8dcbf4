package dev.sheaf.css.compile;

import dev.sheaf.css.Part;
import dev.sheaf.css.syntax.CssSyntaxException;
import dev.sheaf.css.syntax.Node;
import dev.sheaf.css.syntax.Token;
import dev.sheaf.css.syntax.TokenKind;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads {@code @value}, and the {@code :import} and {@code :export} blocks of Interoperable CSS.
 */
final class ValueDefinitions {
  private ValueDefinitions() {}

  static boolean isIcss(Node.StyleRule rule) {
    List<Token> selector = rule.selectors();
    return selector.size() == 2
        && selector.get(0).is(TokenKind.COLON)
        && (selector.get(1).isIdent("export") || selector.get(1).isFunction("import"));
  }

  static void read(Node node, ModuleNames names, SheetDraft draft) {
    if (node instanceof Node.AtRule rule) {
      valueRule(rule, names, draft);
    } else if (node instanceof Node.StyleRule rule) {
      icssBlock(rule, names, draft);
    }
  }

  private static void valueRule(Node.AtRule rule, ModuleNames names, SheetDraft draft) {
    List<Token> prelude = rule.prelude();
    int size = prelude.size();
    boolean hasColon = size >= 2 && prelude.get(1).is(TokenKind.COLON);
    if (size >= 3 && !hasColon && prelude.get(size - 2).isIdent("from")) {
      boolean inParens = size == 3 && prelude.get(0).is(TokenKind.PARENS);
      List<Token> list = inParens ? prelude.get(0).children() : prelude.subList(0, size - 2);
      importValues(list, names.namesRequest(prelude.get(size - 1)), names);
    } else if (size >= 2 && prelude.get(0).is(TokenKind.IDENT)) {
      List<Part> value = expand(prelude.subList(hasColon ? 2 : 1, size), names, draft);
      names.define(prelude.get(0).text(), value);
      names.export(prelude.get(0).value(), value);
    } else {
      throw new CssSyntaxException(
          "Expected a name and a value after @value",
          rule.start(),
          rule.end(),
          "Write @value name: value; or @value name from \"./other.css\";");
    }
  }

  /** Reads {@code a, b as c}. */
  private static void importValues(List<Token> list, int request, ModuleNames names) {
    int at = 0;
    while (at < list.size()) {
      Token theirs = list.get(at++);
      Token ours = theirs;
      if (at + 1 < list.size() && list.get(at).isIdent("as")) {
        ours = list.get(at + 1);
        at += 2;
      }
      boolean separated = at == list.size() || list.get(at).is(TokenKind.COMMA);
      if (!theirs.is(TokenKind.IDENT) || !ours.is(TokenKind.IDENT) || !separated) {
        throw new CssSyntaxException("Expected names with commas between them", theirs);
      }
      at++;
      List<Part> value = List.of(new Part.Name(request, theirs.value()));
      names.define(ours.text(), value);
      names.export(ours.value(), value);
    }
  }

  private static void icssBlock(Node.StyleRule rule, ModuleNames names, SheetDraft draft) {
    Token keyword = rule.selectors().get(1);
    boolean imports = keyword.is(TokenKind.FUNCTION);
    if (imports && keyword.children().size() != 1) {
      throw new CssSyntaxException("Expected the name of a file in quotes", keyword);
    }
    int request = imports ? names.namesRequest(keyword.children().get(0)) : -1;
    for (Node node : rule.block()) {
      if (node instanceof Node.Declaration entry) {
        if (imports) {
          Part imported = new Part.Name(request, draft.slice(entry.value()));
          names.define(entry.name().text(), List.of(imported));
        } else {
          names.export(entry.name().value(), expand(entry.value(), names, draft));
        }
      } else if (!imports && node instanceof Node.Unparsed entry) {
        exportOddKey(entry.tokens(), names, draft);
      }
    }
  }

  /** A key such as {@code 100} or {@code 2xl} is no property name, but it is a fine export. */
  private static void exportOddKey(List<Token> tokens, ModuleNames names, SheetDraft draft) {
    for (int i = 1; i < tokens.size(); i++) {
      if (tokens.get(i).is(TokenKind.COLON)) {
        List<Part> value = expand(tokens.subList(i + 1, tokens.size()), names, draft);
        names.export(draft.slice(tokens.subList(0, i)), value);
        return;
      }
    }
  }

  /** The tokens as written, with the values that they mention filled in. */
  private static List<Part> expand(List<Token> tokens, ModuleNames names, SheetDraft draft) {
    List<Part> parts = new ArrayList<>();
    if (tokens.isEmpty()) {
      return parts;
    }
    List<Token> mentions = new ArrayList<>();
    findMentions(tokens, names, mentions);
    int copied = tokens.get(0).start();
    for (Token mention : mentions) {
      addText(parts, draft.slice(copied, mention.start()));
      List<Part> value = names.value(mention.text());
      parts.addAll(value == null ? List.of() : value);
      copied = mention.end();
    }
    addText(parts, draft.slice(copied, tokens.get(tokens.size() - 1).end()));
    return List.copyOf(parts);
  }

  private static void findMentions(List<Token> tokens, ModuleNames names, List<Token> mentions) {
    for (Token token : tokens) {
      if (token.is(TokenKind.IDENT) && names.value(token.text()) != null) {
        mentions.add(token);
      }
      findMentions(token.children(), names, mentions);
    }
  }

  private static void addText(List<Part> parts, String text) {
    if (!text.isEmpty()) {
      parts.add(new Part.Text(text));
    }
  }
}
