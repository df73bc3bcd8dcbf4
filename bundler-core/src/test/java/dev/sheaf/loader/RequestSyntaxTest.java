package dev.sheaf.loader;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.loader.InlineRequest.Prefix;
import dev.sheaf.value.Json;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class RequestSyntaxTest {
  @Test
  void splitsInlineRequests() {
    assertThat(InlineRequest.parse("a?x!!b!./c?y"))
        .isEqualTo(new InlineRequest(null, Prefix.NONE, List.of("a?x", "b"), "./c?y"));
    assertThat(InlineRequest.parse("./c.css!=!-!a!./c"))
        .isEqualTo(new InlineRequest("./c.css", Prefix.NO_PRE_OR_NORMAL, List.of("a"), "./c"));
    assertThat(InlineRequest.parse("!!a!data:,hi!"))
        .isEqualTo(new InlineRequest(null, Prefix.NO_RULES, List.of("a"), "data:,hi!"));
    assertThat(InlineRequest.parse("data:,a!b").isPlain()).isTrue();
  }

  @Test
  void makesPathsRelativeButLeavesQueries() {
    assertThat(InlineRequest.relativeTo("/p/src", "!!/p/l.js?to=/x!/p/src/a.js"))
        .isEqualTo("!!../l.js?to=/x!./a.js");
    assertThat(InlineRequest.relativeTo("/go!/src", "/go!/l.js!/go!/src/a.js"))
        .isEqualTo("../l.js!./a.js");
  }

  @Test
  void readsOldStyleQueries() {
    assertThat(Json.stringify(Queries.parse("a=1&on,-off&b[]=x&b[]=%20&c=false")))
        .isEqualTo("{\"a\":\"1\",\"on\":true,\"off\":false,\"b\":[\"x\",\" \"],\"c\":false}");
  }

  @Test
  void decodesDataUris() {
    assertThat(text("data:text/plain;charset=utf-8;base64,aG k")).isEqualTo("hi");
    assertThat(text("data:,100% %C3%A9")).isEqualTo("100% é");
  }

  private static String text(String uri) {
    return new String(Objects.requireNonNull(DataUri.parse(uri)).bytes(), UTF_8);
  }
}
