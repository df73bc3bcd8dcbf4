package dev.sheaf.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void nestedLoopsKeepTheirOrderOnAnyNumberOfThreads() {
    for (int threads : new int[] {1, 4}) {
      try (Workers workers = new Workers(threads)) {
        List<List<Integer>> table =
            workers.map(List.of(1, 2, 3), row -> workers.map(List.of(1, 10), cell -> row * cell));
        assertThat(table).containsExactly(List.of(1, 10), List.of(2, 20), List.of(3, 30));
      }
    }
  }

  @Test
  void throwsTheFailureOfTheLowestIndex() {
    try (Workers workers = new Workers(4)) {
      assertThatThrownBy(() -> workers.forEach(100, WorkersTest::failFromSeven)).hasMessage("7");
    }
  }

  private static void failFromSeven(int index) {
    if (index >= 7) {
      throw new IllegalStateException(Integer.toString(index));
    }
  }
}
