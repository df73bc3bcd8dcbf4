package dev.sheaf.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Our own JavaScript, in whichever of Sheaf's jars it is. */
public final class HostResources {
  private HostResources() {}

  /** Reads a file under {@code dev/sheaf/host/}, or any resource if the id starts with a slash. */
  public static String text(String id) {
    String name = id.startsWith("/") ? id : "/dev/sheaf/host/" + id;
    try (InputStream in = HostResources.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalArgumentException("Sheaf has no resource " + name);
      }
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }
}
