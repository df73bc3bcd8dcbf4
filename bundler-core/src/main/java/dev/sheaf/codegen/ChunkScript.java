package dev.sheaf.codegen;

import dev.sheaf.codegen.module.ModuleCode;
import org.jspecify.annotations.Nullable;

/** A chunk's script with what it was made of, so that a rebuild can tell that it is unchanged. */
record ChunkScript(
    ModuleTable table, @Nullable ModuleCode topLevel, Frame frame, JoinedContent content) {

  static ChunkScript of(ModuleTable table, @Nullable ModuleCode topLevel, Frame frame, Form form) {
    JoinedContent.Builder content = new JoinedContent.Builder().addNaming(frame.head());
    if (frame.shape() == Frame.Shape.BODY) {
      content.add(table.factories.get(0).body);
    } else {
      content.addAll(table.parts(form, frame.isStrict()));
    }
    content.addNaming(frame.inner());
    if (topLevel != null) {
      content.add(topLevel.body());
    }
    return new ChunkScript(table, topLevel, frame, content.addNaming(frame.tail()).build());
  }

  @SuppressWarnings("ReferenceEquality") // What has not changed is the same object.
  boolean isMadeOf(ModuleTable otherTable, @Nullable ModuleCode otherTopLevel, Frame otherFrame) {
    return table == otherTable && topLevel == otherTopLevel && frame.equals(otherFrame);
  }
}
