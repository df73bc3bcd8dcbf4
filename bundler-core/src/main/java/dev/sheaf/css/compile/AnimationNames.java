package dev.sheaf.css.compile;

import dev.sheaf.css.syntax.Escapes;
import dev.sheaf.css.syntax.Node;
import dev.sheaf.css.syntax.Token;
import dev.sheaf.css.syntax.TokenKind;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Scopes the names of keyframes in {@code animation} and {@code animation-name}. */
final class AnimationNames {
  private static final Set<String> NEVER_NAMES =
      Set.of("none", "initial", "inherit", "unset", "revert", "revert-layer");

  private AnimationNames() {}

  static boolean namesAnimations(Node.Declaration declaration) {
    String property = declaration.name().lowerCase();
    return !declaration.isCustomProperty()
        && (property.endsWith("animation") || property.endsWith("animation-name"));
  }

  static void scope(
      Node.Declaration declaration, boolean local, ModuleNames names, SheetDraft draft) {
    boolean shorthand = declaration.name().lowerCase().endsWith("animation");
    Set<String> settingsSeen = new HashSet<>();
    Token previous = declaration.name();
    for (Token token : declaration.value()) {
      if (token.is(TokenKind.COMMA)) {
        settingsSeen.clear();
      } else if (token.isFunction("global") || token.isFunction("local")) {
        int start = previous.is(TokenKind.COLON) ? previous.start() : token.start();
        marked(token, start, names, draft);
      } else if (token.is(TokenKind.IDENT)) {
        String name = names.nameOf(token, 0);
        if (name != null && local && isName(name, shorthand, settingsSeen)) {
          draft.replace(token.start(), token.end(), Escapes.identifier(names.localize(name)));
        }
      }
      previous = token;
    }
  }

  /** In the shorthand a keyword fills its own setting first, and only then is a name. */
  private static boolean isName(String word, boolean shorthand, Set<String> settingsSeen) {
    String keyword = word.toLowerCase(Locale.ROOT);
    String setting = shorthand ? settingOf(keyword) : "";
    return !NEVER_NAMES.contains(keyword) && (setting.isEmpty() || !settingsSeen.add(setting));
  }

  /** Replaces {@code local(name)} or {@code global(name)} by the name that it stands for. */
  static void marked(Token marker, int start, ModuleNames names, SheetDraft draft) {
    List<Token> inside = marker.children();
    boolean local = marker.isFunction("local") && inside.size() == 1;
    String name =
        local ? Escapes.identifier(names.localize(inside.get(0).value())) : draft.slice(inside);
    draft.replace(start, marker.end(), name);
  }

  private static String settingOf(String keyword) {
    return switch (keyword) {
      case "normal", "reverse", "alternate", "alternate-reverse" -> "direction";
      case "forwards", "backwards", "both" -> "fill-mode";
      case "infinite" -> "iteration-count";
      case "paused", "running" -> "play-state";
      case "auto" -> "duration";
      case "ease", "ease-in", "ease-out", "ease-in-out", "linear", "step-start", "step-end" ->
          "timing-function";
      default -> "";
    };
  }
}
