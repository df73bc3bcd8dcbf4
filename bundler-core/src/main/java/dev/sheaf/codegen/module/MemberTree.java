package dev.sheaf.codegen.module;

import dev.sheaf.codegen.RuntimeNeed;
import dev.sheaf.js.ast.Program;
import java.util.List;
import java.util.Set;

/**
 * A member's code as plain JavaScript, ready to be named and printed.
 *
 * @param firstAddedSymbol the symbol of the plan's first added variable
 * @param chunkStatements what has to stand at the top of the chunk
 */
record MemberTree(
    Program program, int firstAddedSymbol, Set<RuntimeNeed> needs, List<String> chunkStatements) {
  MemberTree with(Program changed) {
    return new MemberTree(changed, firstAddedSymbol, needs, chunkStatements);
  }
}
