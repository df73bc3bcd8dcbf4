package dev.sheaf.cli;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.config.ConfigEdits;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.diagnostic.Suggestions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of a command that builds. They follow webpack-cli, where every config key is a flag
 * and a list runs on until the next flag, so they are parsed here and not by picocli.
 */
final class Arguments {
  private final Map<Flag, List<String>> flags = new EnumMap<>(Flag.class);
  private final Set<Flag> negated = EnumSet.noneOf(Flag.class);
  private final List<ConfigEdits.Edit> keyEdits = new ArrayList<>();
  private final Map<String, Value> argv = new LinkedHashMap<>();
  private final Deque<String> rest;
  private final Path directory;
  final boolean serving;
  private @Nullable KeyFlags keyFlags;

  /** The command line as it was typed, for {@code process.argv}. */
  final List<String> typed;

  final List<String> notices;

  /** Parses the arguments after the first {@code skip}, or throws a {@link BuildFailure}. */
  Arguments(List<String> typed, int skip, boolean serving, Path directory) {
    OldFlags oldFlags = new OldFlags();
    this.typed = typed;
    this.serving = serving;
    this.directory = directory;
    this.rest = new ArrayDeque<>(oldFlags.rewrite(typed.subList(skip, typed.size())));
    this.notices = oldFlags.notices();
    while (!rest.isEmpty()) {
      String argument = rest.remove();
      if (argument.startsWith("-")) {
        parseFlag(argument);
      } else {
        addEntry(argument);
      }
    }
  }

  /** Acts as if a flag had been given, which a command may imply. */
  void add(Flag flag, List<String> values) {
    flags.put(flag, values);
  }

  boolean has(Flag flag) {
    return flags.containsKey(flag);
  }

  boolean isNegated(Flag flag) {
    return negated.contains(flag);
  }

  List<String> values(Flag flag) {
    return flags.getOrDefault(flag, List.of());
  }

  @Nullable String value(Flag flag) {
    List<String> values = values(flag);
    return values.isEmpty() ? null : values.get(values.size() - 1);
  }

  /** Returns a flag's whole number, or 0 if the flag was not given. */
  int count(Flag flag) {
    String text = value(flag);
    if (text != null && !text.matches("\\d{1,6}")) {
      throw new BuildFailure("--" + flag.word() + " needs a whole number, not '" + text + "'");
    }
    return text == null ? 0 : Integer.parseInt(text);
  }

  /** The second argument of a config function: every flag that was given, in camel case. */
  Value argv() {
    return new Value.Dict(argv);
  }

  /** The first argument of a config function, less what the command adds. */
  Value.Dict env() {
    Value env = Value.emptyDict();
    for (String setting : values(Flag.ENV)) {
      int equals = setting.indexOf('=');
      List<String> path =
          Arrays.asList((equals < 0 ? setting : setting.substring(0, equals)).split("\\.", -1));
      String text = setting.substring(equals + 1);
      Value value = equals < 0 ? Value.TRUE : Value.of(text.isEmpty() ? null : text);
      env =
          new ConfigEdits(
                  List.of(), List.of(new ConfigEdits.Edit(path, value, ConfigEdits.How.SET)))
              .apply(env);
    }
    return env.asDict();
  }

  /** The changes to the configs, in the order in which they apply. */
  List<ConfigEdits.Edit> edits() {
    List<ConfigEdits.Edit> edits = new ArrayList<>(keyEdits);
    if (has(Flag.ENTRY_RESET)) {
      edits.add(new ConfigEdits.Edit(List.of("entry"), Value.UNDEFINED, ConfigEdits.How.SET));
    }
    if (has(Flag.ENTRY)) {
      edits.add(
          new ConfigEdits.Edit(
              List.of("entry"), Value.ofStrings(values(Flag.ENTRY)), ConfigEdits.How.APPEND));
    }
    return edits;
  }

  private void addEntry(String request) {
    if (!request.contains("/")
        && !request.contains(".")
        && !Files.exists(directory.resolve(request))) {
      throw new BuildFailure(
          Diagnostic.error("Unknown command or entry '" + request + "'")
              .hint(
                  Objects.requireNonNullElse(
                      Suggestions.didYouMean(request, Cli.COMMANDS),
                      "Run 'sheaf --help' for the commands.")));
    }
    boolean bareFile =
        !request.startsWith(".")
            && !request.startsWith("/")
            && Files.exists(directory.resolve(request));
    flags
        .computeIfAbsent(Flag.ENTRY, flag -> new ArrayList<>())
        .add(bareFile ? "./" + request : request);
  }

  private void parseFlag(String argument) {
    int equals = argument.indexOf('=');
    String name = equals < 0 ? argument : argument.substring(0, equals);
    String attached = equals < 0 ? null : argument.substring(equals + 1);
    String word = name.startsWith("--") ? name.substring(2) : name;
    boolean negative = word.startsWith("no-");
    word = negative ? word.substring("no-".length()) : word;

    Flag flag = Flag.named(word);
    if (flag != null
        && (negative || (flag.takes == Flag.Takes.NOTHING && "false".equals(attached)))) {
      negated.add(flag);
      flags.remove(flag);
      argv.put(KeyFlags.camelCase(word), Value.FALSE);
    } else if (flag != null) {
      parseOwn(flag, attached);
    } else {
      parseKey(name, word, negative, attached);
    }
  }

  private void parseOwn(Flag flag, @Nullable String attached) {
    List<String> values = new ArrayList<>();
    if (attached != null) {
      values.add(attached);
    }
    while (flag.takes != Flag.Takes.NOTHING
        && attached == null
        && valueFollows()
        && (values.isEmpty() || flag.takes == Flag.Takes.LIST)) {
      values.add(rest.remove());
    }
    if (values.isEmpty() && (flag.takes == Flag.Takes.VALUE || flag.takes == Flag.Takes.LIST)) {
      throw new BuildFailure("The flag --" + flag.word() + " needs a value: " + flag.label);
    }
    values.addAll(0, values(flag));
    flags.put(flag, values);
    negated.remove(flag);
    Value single = values.isEmpty() ? Value.TRUE : Value.of(value(flag));
    argv.put(
        KeyFlags.camelCase(flag.word()),
        flag.takes == Flag.Takes.LIST ? Value.ofStrings(values) : single);
  }

  private void parseKey(String name, String word, boolean negative, @Nullable String attached) {
    KeyFlags keys = keyFlags != null ? keyFlags : new KeyFlags();
    keyFlags = keys;
    KeyFlags.Key key = serving ? keys.find("dev-server-" + word) : null;
    key = key != null ? key : keys.find(word);
    if (key == null) {
      KeyFlags.Key list =
          word.endsWith("-reset")
              ? keys.find(word.substring(0, word.length() - "-reset".length()))
              : null;
      if (list == null) {
        throw unknown(name, keys);
      }
      keyEdits.add(0, new ConfigEdits.Edit(list.path(), Value.UNDEFINED, ConfigEdits.How.SET));
      return;
    }
    ConfigEdits.Edit edit;
    if (!negative && (attached != null || (key.takesValue() && valueFollows()))) {
      edit = KeyFlags.edit(key, attached != null ? attached : rest.remove(), directory);
    } else if (negative || key.isSwitch()) {
      edit = new ConfigEdits.Edit(key.path(), Value.of(!negative), ConfigEdits.How.SET);
    } else {
      throw new BuildFailure("The flag " + name + " needs a value");
    }
    Value earlier = argv.put(KeyFlags.camelCase(word), edit.value());
    boolean anotherTarget = word.equals("target") && earlier != null;
    keyEdits.add(
        anotherTarget
            ? new ConfigEdits.Edit(edit.path(), edit.value(), ConfigEdits.How.APPEND)
            : edit);
    if (word.equals("target")
        && attached == null
        && valueFollows()
        && !rest.element().contains("/")) {
      parseKey(name, word, false, null);
    }
  }

  private boolean valueFollows() {
    return !rest.isEmpty() && !rest.element().startsWith("-");
  }

  private static BuildFailure unknown(String name, KeyFlags keys) {
    List<String> known = new ArrayList<>();
    for (Flag flag : Flag.values()) {
      known.add("--" + flag.word());
    }
    for (String word : keys.words()) {
      known.add("--" + word.replace("dev-server-", ""));
    }
    String similar =
        known.contains(name) ? "Only 'sheaf serve' takes it." : Suggestions.didYouMean(name, known);
    return new BuildFailure(
        Diagnostic.error("Unknown flag '" + name + "'")
            .hint(
                similar != null
                    ? similar
                    : "Run 'sheaf --help' for the flags. To pass a value to the config, use --env."));
  }
}
