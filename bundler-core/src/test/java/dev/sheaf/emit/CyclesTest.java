package dev.sheaf.emit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CyclesTest {
  @Test
  void aCycleComesAfterWhatItLeadsTo() {
    List<List<int[]>> levels =
        Cycles.inLevels(List.of(new int[] {1}, new int[] {2}, new int[] {1, 3}, new int[] {3}));
    assertThat(levels).hasSize(3);
    assertThat(levels.get(0).get(0)).containsExactly(3);
    assertThat(levels.get(1).get(0)).containsExactlyInAnyOrder(1, 2);
    assertThat(levels.get(2).get(0)).containsExactly(0);
  }

  @Test
  void aLongChainNeedsNoStack() {
    List<int[]> edges = new ArrayList<>();
    for (int node = 0; node < 100_000; node++) {
      edges.add(new int[] {Math.min(node + 1, 99_999)});
    }
    assertThat(Cycles.inLevels(edges)).hasSize(100_000);
  }
}
