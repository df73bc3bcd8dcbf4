package dev.sheaf.js.transform;

import dev.sheaf.js.ast.Expr;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What all the declarations of one TypeScript namespace or enum put into it. */
final class TsMembers {
  /** Each exported name. One that is no namespace or enum has no members of its own. */
  final Map<String, TsMembers> exported = new LinkedHashMap<>();

  /** Its value, if it is a constant member of an enum. */
  @Nullable Expr value;

  boolean isConstEnum;

  TsMembers export(String name) {
    TsMembers member = exported.get(name);
    if (member == null) {
      member = new TsMembers();
      exported.put(name, member);
    }
    return member;
  }

  /** The members whose values are known, without positions since other files will use them. */
  Map<String, Expr> constants() {
    Map<String, Expr> constants = new LinkedHashMap<>();
    for (Map.Entry<String, TsMembers> member : exported.entrySet()) {
      Expr constant = member.getValue().value;
      if (constant != null) {
        constants.put(member.getKey(), TsEnums.at(Expr.NO_POS, constant));
      }
    }
    return constants;
  }
}
