package dev.sheaf.js.parser;

import dev.sheaf.js.ast.ClassMember;
import dev.sheaf.js.ast.Key;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The private names of one class. A use may come before its declaration, so it waits for the end.
 */
final class PrivateNames {
  private final @Nullable PrivateNames outer;
  private final Map<String, ClassMember> declared = new HashMap<>();
  private final Set<String> paired = new HashSet<>();
  private final List<Key.Private> used = new ArrayList<>();

  PrivateNames(@Nullable PrivateNames outer) {
    this.outer = outer;
  }

  static String parseUse(ParseState p) {
    Key.Private use = new Key.Private(p.lexer.start, p.lexer.value);
    use(p, p.privateNames, use);
    p.lexer.next();
    return use.name();
  }

  private static void use(ParseState p, @Nullable PrivateNames names, Key.Private use) {
    if (names == null) {
      throw p.error(use.pos(), "'" + use.name() + "' is not declared in an enclosing class");
    }
    names.used.add(use);
  }

  void declare(ParseState p, Key.Private key, ClassMember member) {
    p.require(
        !key.name().equals("#constructor"),
        key.pos(),
        "A private member cannot be named '#constructor'");
    ClassMember other = declared.put(key.name(), member);
    if (other == null) {
      return;
    }
    boolean isPair =
        isAccessor(member)
            && isAccessor(other)
            && member.kind() != other.kind()
            && member.isStatic() == other.isStatic();
    if (!isPair || !paired.add(key.name())) {
      throw p.error(key.pos(), "'" + key.name() + "' has already been declared");
    }
  }

  private static boolean isAccessor(ClassMember member) {
    return member.kind() == ClassMember.Kind.GETTER || member.kind() == ClassMember.Kind.SETTER;
  }

  /** Ends the class, and hands the names that it does not declare to the class around it. */
  void close(ParseState p) {
    for (Key.Private use : used) {
      if (!declared.containsKey(use.name())) {
        use(p, outer, use);
      }
    }
    p.privateNames = outer;
  }
}
