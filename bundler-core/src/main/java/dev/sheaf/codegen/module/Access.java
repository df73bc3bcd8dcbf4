package dev.sheaf.codegen.module;

import dev.sheaf.api.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How generated code gets at an imported value: it starts from a variable or a constant, and reads
 * some properties.
 *
 * @param variable null for a constant
 * @param wrapped for a {@link Slot.Kind#FAKE_NAMESPACE}, the exports to make it from
 */
record Access(
    @Nullable Slot variable, @Nullable Slot wrapped, Value constant, List<String> members) {
  static Access of(Slot variable, List<String> members) {
    return new Access(variable, null, Value.UNDEFINED, members);
  }

  static Access of(Value constant, List<String> members) {
    return new Access(null, null, constant, members);
  }
}
