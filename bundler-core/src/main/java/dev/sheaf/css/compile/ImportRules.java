package dev.sheaf.css.compile;

import dev.sheaf.css.ImportConditions;
import dev.sheaf.css.Part;
import dev.sheaf.css.StyleRequest;
import dev.sheaf.css.syntax.CssSyntaxException;
import dev.sheaf.css.syntax.Node;
import dev.sheaf.css.syntax.Token;
import dev.sheaf.css.syntax.TokenKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads {@code @import} rules. */
final class ImportRules {
  private ImportRules() {}

  /** What the rule prints as: another stylesheet's rules, or an import for the browser. */
  static Part read(Node.AtRule rule, boolean ignored, RequestPolicy policy, SheetDraft draft) {
    List<Token> prelude = rule.prelude();
    String address = prelude.isEmpty() ? null : address(prelude.get(0));
    if (address == null || address.isEmpty() || rule.block() != null) {
      throw new CssSyntaxException(
          "Expected an address and a semicolon after @import",
          rule.start(),
          rule.start() + "@import".length(),
          "Write it as @import \"./other.css\";");
    }
    ImportConditions conditions = conditions(prelude.subList(1, prelude.size()), draft);
    String request =
        !ignored && Addresses.isLocal(address) ? policy.importRequest(address, conditions) : null;
    if (request == null) {
      return new Part.ExternalImport(address, conditions);
    }
    int index = draft.request(StyleRequest.Kind.IMPORT, request, prelude.get(0));
    return new Part.Import(index, conditions);
  }

  /** The address in a string or in either form of {@code url()}, or null for any other token. */
  static @Nullable String address(Token token) {
    if (token.is(TokenKind.STRING) || token.is(TokenKind.URL)) {
      return token.value().strip();
    }
    List<Token> arguments = token.children();
    if (token.isFunction("url") && arguments.size() == 1 && arguments.get(0).is(TokenKind.STRING)) {
      return arguments.get(0).value().strip();
    }
    return null;
  }

  private static ImportConditions conditions(List<Token> tokens, SheetDraft draft) {
    String layer = null;
    String supports = null;
    int at = 0;
    if (at < tokens.size()
        && (tokens.get(at).isIdent("layer") || tokens.get(at).isFunction("layer"))) {
      layer = draft.slice(tokens.get(at++).children());
    }
    if (at < tokens.size() && tokens.get(at).isFunction("supports")) {
      supports = draft.slice(tokens.get(at++).children());
    }
    String media = at < tokens.size() ? draft.slice(tokens.subList(at, tokens.size())) : null;
    return new ImportConditions(layer, supports, media);
  }
}
