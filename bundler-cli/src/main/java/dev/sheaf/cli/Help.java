package dev.sheaf.cli;

import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Prints the usage text, which picocli lays out. */
final class Help {
  private Help() {}

  static void print(Terminal terminal, boolean verbose) {
    CommandSpec sheaf = CommandSpec.create().name("sheaf");
    sheaf
        .usageMessage()
        .width(100)
        .longOptionsMaxWidth(34)
        .sortOptions(false)
        .customSynopsis("sheaf [COMMAND] [ENTRY...] [FLAGS]")
        .description("%nBundles a project from its sheaf.config.* or webpack.config.* file.%n")
        .footer(
            "%nEvery plain config key is a flag too, as in --output-public-path or --no-optimization-minimize.",
            "Exit codes: 0 for success, 1 for errors in the build, 2 for a bad config or flag.");
    addKey(sheaf, "MODE", "development, production or none.", "--mode");
    addKey(sheaf, "FOLDER", "Where the bundles go.", "-o", "--output-path");
    addKey(sheaf, "KIND", "The kind of source map.", "-d", "--devtool");
    addKey(sheaf, "TARGET", "Where the bundles run: web, node, es2020...", "-t", "--target");
    addKey(
        sheaf,
        "PRESET",
        "How much to print: none, errors-only, minimal, normal, verbose...",
        "--stats");
    addKey(sheaf, "", "Build again when a file changes.", "-w", "--watch");
    addKey(sheaf, "", "Stop at the first error.", "--bail");
    for (Flag flag : Flag.values()) {
      String name = "--" + flag.word();
      OptionSpec.Builder option =
          flag.shortName == null
              ? OptionSpec.builder(name)
              : OptionSpec.builder(flag.shortName, name);
      String arity =
          switch (flag.takes) {
            case NOTHING -> "0";
            case OPTIONAL_VALUE -> "0..1";
            case VALUE, LIST -> "1";
          };
      sheaf.addOption(
          option.arity(arity).paramLabel(flag.label).description(flag.description).build());
    }
    addCommand(sheaf, "build", "Build once. This is the default.");
    addCommand(sheaf, "watch", "Build, and build again when a file changes.");
    addCommand(
        sheaf,
        "serve",
        "Watch, and serve the output with hot updates. Takes --port, --host, --open...");
    addCommand(sheaf, "analyze", "Build, and write a page that maps what the bundles hold.");
    addCommand(sheaf, "why", "Print the imports that bring a module in: sheaf why lodash.");
    addCommand(
        sheaf, "configtest", "Check the config, and say how each loader and plugin will run.");
    Tools.create(terminal).getSubcommands().forEach(sheaf::addSubcommand);
    addCommand(
        sheaf,
        "exec",
        "Run a command in which 'webpack' means Sheaf: sheaf exec react-scripts build.");
    addCommand(sheaf, "distribute", "Build an array of configs on several machines, over SSH.");
    addCommand(sheaf, "cache", "Show the size of the persistent cache; 'cache clear' empties it.");
    addCommand(
        sheaf, "daemon", "'daemon status' and 'daemon stop' manage the JVM behind --daemon.");
    addCommand(sheaf, "warmup", "Prepare the JVM's start-up cache.");
    new CommandLine(sheaf)
        .usage(
            terminal.environment.out(),
            terminal.colour ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF);
    if (verbose) {
      terminal.environment.out().println("\nFlags for config keys:");
      for (String word : new KeyFlags().words()) {
        terminal.environment.out().println("  --" + word);
      }
    }
  }

  private static void addKey(
      CommandSpec command, String label, String description, String... names) {
    command.addOption(
        OptionSpec.builder(names)
            .arity(label.isEmpty() ? "0" : "1")
            .paramLabel(label)
            .description(description)
            .build());
  }

  private static void addCommand(CommandSpec parent, String name, String description) {
    CommandSpec command = CommandSpec.create();
    command.usageMessage().description(description);
    parent.addSubcommand(name, command);
  }
}
