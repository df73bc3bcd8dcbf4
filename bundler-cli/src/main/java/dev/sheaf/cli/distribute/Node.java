package dev.sheaf.cli.distribute;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.diagnostic.Suggestions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A machine that builds, as {@code dist.webpack.config.js} describes it.
 *
 * @param login "host" or "user@host"; null for this machine
 * @param sshOptions the options of {@code ssh} that its port, key and known hosts come to
 * @param folder where its copy of the project is kept
 * @param command the program that starts Sheaf there; null to look for one
 * @param artifacts which files come back, and where to; empty for all, to where the config says
 */
public record Node(
    @Nullable String login,
    List<String> sshOptions,
    double weight,
    String folder,
    @Nullable String command,
    List<Artifacts> artifacts) {

  /** The files that match the glob {@code remote} go into the folder {@code local}. */
  record Artifacts(String remote, String local) {}

  private static final List<String> KEYS =
      List.of(
          "nodeType",
          "weight",
          "workingDir",
          "host",
          "port",
          "username",
          "privateKey",
          "knownHosts",
          "command",
          "artifacts",
          "tempDir");

  /** Reads the {@code nodes} of the file's export. */
  public static List<Node> allOf(Value settings) {
    List<Node> nodes = new ArrayList<>();
    for (Value node : settings.get("nodes").items()) {
      nodes.add(read(node, "nodes[" + nodes.size() + "]"));
    }
    if (nodes.isEmpty()) {
      throw new BuildFailure("The list of nodes is empty: export { nodes: [...] }");
    }
    return nodes;
  }

  private static Node read(Value node, String place) {
    for (String key : node.entries().keySet()) {
      if (!KEYS.contains(key)) {
        String hint =
            key.equals("password")
                ? "Use 'privateKey' or an SSH agent."
                : Suggestions.didYouMean(key, KEYS);
        throw new BuildFailure(
            Diagnostic.error(place + "." + key + " is not supported").hint(hint));
      }
    }
    String type = node.get("nodeType").string("");
    String folder = node.get("workingDir").string("");
    double weight = node.get("weight").number(1);
    require(
        type.equals("local") || type.equals("ssh"), place + ".nodeType must be 'local' or 'ssh'");
    require(folder.startsWith("/"), place + ".workingDir must be an absolute path");
    require(weight > 0, place + ".weight must be above 0");
    List<Artifacts> artifacts = new ArrayList<>();
    for (Value pair : node.get("artifacts").items()) {
      artifacts.add(new Artifacts(pair.get("remote").string(""), pair.get("local").string("")));
    }
    String login = type.equals("ssh") ? login(node, place) : null;
    return new Node(
        login,
        sshOptions(node, place),
        weight,
        folder,
        node.get("command").stringOrNull(),
        artifacts);
  }

  private static String login(Value node, String place) {
    String host = node.get("host").string("");
    String login =
        node.get("username").isPresent() ? node.get("username").string("") + "@" + host : host;
    require(
        login.matches("(\\w[\\w.-]*@)?\\w[\\w.-]*"),
        place + " needs a plain 'host' and 'username'");
    return login;
  }

  private static List<String> sshOptions(Value node, String place) {
    List<String> options = new ArrayList<>();
    if (node.get("port") instanceof Value.Num port) {
      options.add("Port=" + (int) port.value());
    }
    if (node.get("privateKey") instanceof Value.Str key) {
      require(
          !key.value().contains("\n"),
          place + ".privateKey must be the path of a key, not the key");
      options.add("IdentityFile=\"" + key.value() + "\"");
    }
    if (node.get("knownHosts") instanceof Value.Str file) {
      options.add("UserKnownHostsFile=\"" + file.value() + "\"");
    }
    return options;
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new BuildFailure(message);
    }
  }

  String name() {
    return (login == null ? "local" : login) + ":" + folder;
  }
}
