package dev.sheaf.css.compile;

import dev.sheaf.css.Part;
import dev.sheaf.css.StyleRequest;
import dev.sheaf.css.syntax.Escapes;
import dev.sheaf.css.syntax.Token;
import dev.sheaf.css.syntax.TokenKind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the addresses in a declaration's value, and fills in a CSS module's values. */
final class ValueRewriter {
  private final SheetDraft draft;
  private final RequestPolicy policy;
  private final ModuleNames names;

  ValueRewriter(SheetDraft draft, RequestPolicy policy, ModuleNames names) {
    this.draft = draft;
    this.policy = policy;
    this.names = names;
  }

  /**
   * Rewrites a value.
   *
   * @param start where the comments before the first token may begin
   */
  void rewrite(List<Token> tokens, int start, boolean ignoresUrls) {
    rewrite(tokens, start, ignoresUrls, false);
  }

  private void rewrite(List<Token> tokens, int start, boolean ignoresUrls, boolean inImageSet) {
    int gapStart = start;
    for (Token token : tokens) {
      String address =
          token.is(TokenKind.STRING) && !inImageSet ? null : ImportRules.address(token);
      if (address != null) {
        if (!ignoresUrls
            && !MagicComments.ignores(draft.slice(gapStart, /* end= */ token.start()))) {
          url(token, address);
        }
      } else if (token.is(TokenKind.IDENT)) {
        substitute(token);
      } else if (!token.children().isEmpty()) {
        boolean imageSet = token.isFunction("image-set") || token.isFunction("-webkit-image-set");
        rewrite(token.children(), token.start(), ignoresUrls, imageSet);
      }
      gapStart = token.end();
    }
  }

  /** Fills in values where addresses mean nothing to the bundler, as in a media query. */
  void substitute(List<Token> tokens) {
    for (int i = 0; names.hasValues() && i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (token.is(TokenKind.IDENT)) {
        substitute(token);
      }
      substitute(token.children());
    }
  }

  private void substitute(Token name) {
    List<Part> value = names.hasValues() ? names.value(name.text()) : null;
    if (value != null && !draft.hasEditAt(name.start())) {
      draft.replace(name.start(), name.end(), withUrlRequests(value, name));
    }
  }

  /** A value that is one {@code url()} requests its file wherever it is used. */
  private List<Part> withUrlRequests(List<Part> value, Token place) {
    List<Part> parts = new ArrayList<>(value.size());
    for (Part part : value) {
      String address = part instanceof Part.Text text ? addressInText(text.text()) : null;
      Part url = address == null ? null : request(address, place);
      parts.add(url == null ? part : url);
    }
    return parts;
  }

  private static @Nullable String addressInText(String text) {
    if (!text.startsWith("url(") || text.indexOf(')') != text.length() - 1) {
      return null;
    }
    String inside = text.substring("url(".length(), text.length() - 1).strip();
    boolean quoted = inside.length() >= 2 && (inside.startsWith("\"") || inside.startsWith("'"));
    return Escapes.decode(quoted ? inside.substring(1, inside.length() - 1) : inside);
  }

  private void url(Token token, String written) {
    String value = token.is(TokenKind.URL) ? names.stringValue(written) : null;
    Part url = request(value == null ? written : value, token);
    if (url != null) {
      draft.replace(token.start(), token.end(), List.of(url));
    } else if (value != null) {
      draft.replace(token.start(), token.end(), Escapes.url(value));
    }
  }

  private @Nullable Part request(String address, Token place) {
    if (!Addresses.isLocal(address)) {
      return null;
    }
    int fragmentStart = Addresses.fragmentStart(address);
    String request =
        fragmentStart == 0 ? null : policy.urlRequest(address.substring(0, fragmentStart));
    if (request == null) {
      return null;
    }
    StyleRequest.Kind kind =
        policy.importsUrls() ? StyleRequest.Kind.IMPORTED_URL : StyleRequest.Kind.URL;
    int index = draft.request(kind, request, place);
    return new Part.Url(index, address.substring(fragmentStart));
  }
}
