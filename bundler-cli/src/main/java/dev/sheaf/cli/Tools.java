package dev.sheaf.cli;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.config.JsonSchema;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.value.Json;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that do not build. Their flags are fixed, so picocli parses them. */
@Command(name = "sheaf")
final class Tools {
  static final List<String> NAMES = List.of("init", "diff", "info", "schema");

  private final Terminal terminal;

  private Tools(Terminal terminal) {
    this.terminal = terminal;
  }

  static int run(List<String> arguments, Terminal terminal) {
    return create(terminal)
        .setOut(new PrintWriter(terminal.environment.out(), true, StandardCharsets.UTF_8))
        .setErr(new PrintWriter(terminal.environment.err(), true, StandardCharsets.UTF_8))
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> {
              if (!(failure instanceof BuildFailure worded)) {
                throw failure;
              }
              terminal.report(worded.diagnostics());
              return Cli.BAD_USAGE;
            })
        .execute(arguments.toArray(new String[0]));
  }

  static CommandLine create(Terminal terminal) {
    return new CommandLine(new Tools(terminal));
  }

  @Command(
      mixinStandardHelpOptions = true,
      description = "Write a starter project. No file is overwritten.")
  void init(
      @Parameters(paramLabel = "FOLDER", defaultValue = ".") String folder,
      @Option(
              names = {"-t", "--template"},
              defaultValue = "plain",
              paramLabel = "plain|typescript|react")
          Starter starter) {
    starter.writeTo(
        terminal.environment.directory().resolve(folder).normalize(), terminal.environment.out());
  }

  @Command(
      mixinStandardHelpOptions = true,
      description = "Compare the asset sizes in two stats files.")
  int diff(
      @Parameters(paramLabel = "OLD.json") String before,
      @Parameters(paramLabel = "NEW.json") String after,
      @Option(names = "--markdown", description = "Print a Markdown table.") boolean markdown,
      @Option(
              names = "--budget",
              paramLabel = "SIZE",
              description = "Exit with 1 if the total grows by more, as in 10kb or 5%%.")
          @Nullable String budget) {
    Path directory = terminal.environment.directory();
    SizeDiff diff = new SizeDiff(directory.resolve(before), directory.resolve(after));
    boolean over = budget != null && diff.exceeds(budget);
    terminal.environment.out().print(diff.table(markdown));
    if (over) {
      terminal.report(
          List.of(Diagnostic.error("The output grew by more than the budget of " + budget)));
    }
    return over ? Cli.BUILD_FAILED : Cli.SUCCESS;
  }

  @Command(mixinStandardHelpOptions = true, description = "Print what a bug report needs.")
  void info() {
    terminal.environment.out().print(SystemInfo.describe(terminal.environment));
  }

  @Command(
      mixinStandardHelpOptions = true,
      description = "Print the JSON Schema of sheaf.config.json.")
  void schema() {
    terminal.environment.out().println(Json.stringify(JsonSchema.generate(), "  "));
  }
}
