package dev.sheaf.naming;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FileNameTemplateTest {
  private static final HashOptions SHA256 = new HashOptions("sha256", "hex", 20, "");

  private static void expands(String template, String expected) {
    PathData data =
        new PathData()
            .file("img/logo.dark.png?v=1#top")
            .assetHash(HashValue.of("abc".getBytes(UTF_8), SHA256));
    assertThat(FileNameTemplate.expand(template, data)).isEqualTo(expected);
  }

  @Test
  void fillsInThePartsOfAPath() {
    expands("[path][name][ext][query][fragment]", "img/logo.dark.png?v=1#top");
    expands("[base]|[file]|[name]", "logo.dark.png|img/logo.dark.png|logo.dark");
  }

  @Test
  void writesHashesAsAsked() {
    expands("[contenthash]", "ba7816bf8f01cfea4141");
    expands("[hash:6]", "ba7816");
    expands("[sha256:contenthash:hex:4]", "ba78");
    expands("[contenthash:base64url:6]", "ungWv4");
  }

  @Test
  void leavesWhatIsNoPlaceholder() {
    expands("[unknown]/[[name]]/[a b]/[", "[unknown]/[logo.dark]/[a b]/[");
    expands("[\\name\\]", "[name]");
  }

  @Test
  void theScannerPrefersTheLongestHash() {
    HashScanner scanner = new HashScanner(List.of("abcd", "abcdef"));
    Map<String, String> replacements = Map.of("abcd", "1111", "abcdef", "222222");
    assertThat(scanner.replace("é aabcd.abcdef abc", replacements)).isEqualTo("é a1111.222222 abc");
  }
}
