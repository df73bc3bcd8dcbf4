package dev.sheaf.cli.distribute;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * One node's share of the configs.
 *
 * @param configs positions in the config array
 * @param parcel the local folder into which its results are copied
 */
record Job(Node node, List<Integer> configs, Path parcel) {
  /** Marks a folder as a copy that Sheaf made, and may therefore overwrite. */
  private static final String MARK = ".sheaf-node";

  private static final List<String> SSH_OPTIONS =
      List.of(
          "BatchMode=yes",
          "StrictHostKeyChecking=yes",
          "ConnectTimeout=10",
          "ServerAliveInterval=5");

  /** Returns the shell command that does the whole job. */
  String command(Path project, List<String> buildArguments) {
    boolean inPlace = node.login() == null && Path.of(node.folder()).equals(project);
    String parcelThere =
        inPlace ? parcel.toString() : node.folder() + "/" + MARK + "/" + parcel.getFileName();
    String build = onNode(build(parcelThere, buildArguments));
    if (inPlace) {
      return build;
    }
    return String.join(
        " && ",
        onNode(claimFolder()),
        rsync(project + "/", remote(node.folder() + "/"), "--exclude=/.git", "--exclude=/" + MARK),
        build,
        rsync(remote(parcelThere + "/"), parcel + "/"));
  }

  /** The copy deletes what the project lacks, so it must never meet a folder of other things. */
  private String claimFolder() {
    String refusal = node.folder() + " holds files that Sheaf did not put there";
    return "mkdir -p %1$s && cd %1$s && if [ -d %2$s ] || [ -z \"$(ls -A)\" ]; then rm -rf %2$s && mkdir %2$s; else echo %3$s >&2; false; fi"
        .formatted(Shell.quote(node.folder()), MARK, Shell.quote(refusal));
  }

  private String build(String parcelThere, List<String> buildArguments) {
    String share = configs.stream().map(String::valueOf).collect(Collectors.joining(","));
    List<String> arguments = new ArrayList<>(List.of("distribute", "--share", share, parcelThere));
    arguments.addAll(buildArguments);
    String own = node.login() == null ? System.getProperty("sheaf.launcher") : null;
    String given = node.command() != null ? node.command() : own;
    String program =
        given != null ? Shell.quote(given) : "PATH=\"$PWD/node_modules/.bin:$PATH\" sheaf";
    return "cd " + Shell.quote(node.folder()) + " && " + program + " " + Shell.join(arguments);
  }

  private String onNode(String command) {
    List<String> words = new ArrayList<>(node.login() == null ? List.of("sh", "-c") : ssh());
    if (node.login() != null) {
      words.add(node.login());
    }
    words.add(command);
    return Shell.join(words);
  }

  private String rsync(String from, String to, String... options) {
    // rsync splits this itself, and has no escape for a quote but doubling it.
    String transport =
        ssh().stream()
            .map(word -> "'" + word.replace("'", "''") + "'")
            .collect(Collectors.joining(" "));
    List<String> words =
        new ArrayList<>(List.of("rsync", "--archive", "--checksum", "--delete", "-s"));
    words.addAll(List.of(options));
    words.addAll(List.of("--rsh", transport, "--", from, to));
    return Shell.join(words);
  }

  private String remote(String path) {
    return node.login() == null ? path : node.login() + ":" + path;
  }

  private List<String> ssh() {
    List<String> words = new ArrayList<>(List.of("ssh"));
    for (List<String> options : List.of(SSH_OPTIONS, node.sshOptions())) {
      for (String option : options) {
        words.addAll(List.of("-o", option));
      }
    }
    return words;
  }
}
