package dev.sheaf.codegen.module;

import dev.sheaf.cache.Decoder;
import dev.sheaf.cache.Encoder;
import dev.sheaf.codegen.RuntimeNeed;
import dev.sheaf.js.ast.Comment;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** What joining a scope needs to know of a {@link MemberTree}. */
record MemberFacts(
    int firstAddedSymbol,
    Set<RuntimeNeed> needs,
    List<String> chunkStatements,
    List<String> licenses,
    boolean isEmpty) {
  private static final RuntimeNeed[] NEEDS = RuntimeNeed.values();

  static MemberFacts of(MemberTree tree) {
    List<String> licenses = new ArrayList<>(0);
    for (Comment comment : tree.program().licenseComments()) {
      licenses.add(comment.text());
    }
    return new MemberFacts(
        tree.firstAddedSymbol(),
        tree.needs(),
        tree.chunkStatements(),
        licenses,
        tree.program().body().isEmpty());
  }

  void write(Encoder out) {
    out.number(firstAddedSymbol).choices(needs).texts(chunkStatements);
    out.texts(licenses).flag(isEmpty);
  }

  static MemberFacts read(Decoder in) {
    return new MemberFacts(in.number(), in.choices(NEEDS), in.texts(), in.texts(), in.flag());
  }
}
