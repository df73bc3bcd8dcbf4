package dev.sheaf.codegen.module;

import java.util.List;
import java.util.Map;

/**
 * Everything that the code of one factory depends on.
 *
 * @param members in the order of evaluation, the root last
 * @param exportVariables for code at the top level of a library, the variable behind each export
 */
record ScopePlan(
    List<MemberPlan> members,
    ModuleCode.Placement placement,
    boolean async,
    Map<String, Slot> exportVariables) {
  MemberPlan root() {
    return members.get(members.size() - 1);
  }
}
