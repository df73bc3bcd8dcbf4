package dev.sheaf.hook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class HooksTest {
  @Test
  void callsByStageAndThenInOrderWaitingForAsyncTaps() {
    Series<List<String>> hook = new Series<>("make");
    hook.tap("late", 5, calls -> calls.add("late"));
    hook.tapAsync("slow", 0, calls -> CompletableFuture.runAsync(() -> calls.add("slow")));
    hook.tap("adder", calls -> hook.tap("added", 1, later -> later.add("added")));
    hook.tap("early", -5, calls -> calls.add("early"));
    List<String> calls = new ArrayList<>();
    hook.call(calls);
    assertThat(calls).containsExactly("early", "slow", "added", "late");
  }

  @Test
  void theFirstAnswerDecides() {
    Bail<String, Integer> hook = new Bail<>("size");
    hook.tap("silent", text -> Optional.empty());
    hook.tap("first", text -> Optional.of(text.length()));
    hook.tap("second", text -> Optional.of(-1));
    assertThat(hook.call("abc")).contains(3);
  }

  @Test
  void eachTapSeesTheValueOfTheOneBefore() {
    Waterfall<String> hook = new Waterfall<>("name");
    hook.tap("b", text -> text + "b");
    hook.tap("c", text -> text + "c");
    assertThat(hook.call("a")).isEqualTo("abc");
  }

  @Test
  void aFailureNamesThePluginAndTheHook() {
    Series<String> hook = new Series<>("emit");
    hook.tapAsync(
        "Printer", 0, text -> CompletableFuture.failedFuture(new IllegalStateException("no ink")));
    assertThatThrownBy(() -> hook.call(""))
        .hasMessage("The plugin Printer failed in the 'emit' hook: no ink");
  }
}
