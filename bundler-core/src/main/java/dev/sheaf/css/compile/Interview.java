package dev.sheaf.css.compile;

import dev.sheaf.cache.Decoder;
import dev.sheaf.cache.Encoder;
import dev.sheaf.css.ImportConditions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Stands between the compiler and those whom it asks, and notes each question with its answer. A
 * stylesheet follows from its text and these answers. So a stored one holds if the same questions
 * get the same answers today, whatever options, files or functions lie behind them.
 */
final class Interview implements RequestPolicy, ModuleScoping {
  private enum Topic {
    IMPORT,
    URL,
    NAMES,
    SCOPED_NAME,
    EXPORT_NAMES
  }

  private static final Topic[] TOPICS = Topic.values();

  /**
   * @param answer empty for null
   */
  private record Exchange(
      Topic topic, String subject, ImportConditions conditions, List<String> answer) {}

  private final RequestPolicy policy;
  private final @Nullable ModuleScoping scoping;
  private final List<Exchange> exchanges = new ArrayList<>();

  /** How many of them the compiler has asked for. */
  private int asked;

  Interview(RequestPolicy policy, @Nullable ModuleScoping scoping) {
    this.policy = policy;
    this.scoping = scoping;
  }

  /**
   * Asks a stored interview's questions until an answer differs. The compiler will start with the
   * same ones and gets these answers, so a user's function is called no more often than otherwise.
   */
  boolean repeat(Decoder in) {
    for (int left = in.number(); left > 0; left--) {
      Topic topic = in.choice(TOPICS);
      String subject = in.text();
      ImportConditions conditions =
          topic == Topic.IMPORT ? StoredSheets.readConditions(in) : ImportConditions.NONE;
      if (!ask(topic, subject, conditions).equals(in.texts())) {
        return false;
      }
    }
    return true;
  }

  void write(Encoder out) {
    out.number(exchanges.size());
    for (Exchange exchange : exchanges) {
      out.choice(exchange.topic()).text(exchange.subject());
      if (exchange.topic() == Topic.IMPORT) {
        StoredSheets.writeConditions(out, exchange.conditions());
      }
      out.texts(exchange.answer());
    }
  }

  private List<String> ask(Topic topic, String subject, ImportConditions conditions) {
    List<String> answer =
        switch (topic) {
          case IMPORT -> listOf(policy.importRequest(subject, conditions));
          case URL -> listOf(policy.urlRequest(subject));
          case NAMES -> List.of(policy.namesRequest(subject));
          case SCOPED_NAME -> List.of(scoping().scopedName(subject));
          case EXPORT_NAMES -> scoping().exportNames(subject);
        };
    exchanges.add(new Exchange(topic, subject, conditions, answer));
    return answer;
  }

  private List<String> answer(Topic topic, String subject, ImportConditions conditions) {
    int index = asked++;
    return index < exchanges.size()
        ? exchanges.get(index).answer()
        : ask(topic, subject, conditions);
  }

  private static List<String> listOf(@Nullable String answer) {
    return answer == null ? List.of() : List.of(answer);
  }

  private static @Nullable String only(List<String> answer) {
    return answer.isEmpty() ? null : answer.get(0);
  }

  private ModuleScoping scoping() {
    return Objects.requireNonNull(scoping);
  }

  @Override
  public @Nullable String importRequest(String address, ImportConditions conditions) {
    return only(answer(Topic.IMPORT, address, conditions));
  }

  @Override
  public @Nullable String urlRequest(String address) {
    return only(answer(Topic.URL, address, ImportConditions.NONE));
  }

  @Override
  public String namesRequest(String address) {
    return answer(Topic.NAMES, address, ImportConditions.NONE).get(0);
  }

  @Override
  public String scopedName(String localName) {
    return answer(Topic.SCOPED_NAME, localName, ImportConditions.NONE).get(0);
  }

  @Override
  public List<String> exportNames(String name) {
    return answer(Topic.EXPORT_NAMES, name, ImportConditions.NONE);
  }

  // These three take no argument, and are in the entry's key.

  @Override
  public boolean importsUrls() {
    return policy.importsUrls();
  }

  @Override
  public Mode mode() {
    return scoping().mode();
  }

  @Override
  public boolean exportsGlobals() {
    return scoping().exportsGlobals();
  }
}
