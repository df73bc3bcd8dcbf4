package dev.sheaf.maven;

import java.util.List;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Builds in development mode, and again on each change, until Maven is stopped. */
@Mojo(name = "watch", requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME)
public final class WatchMojo extends SheafMojo {
  @Override
  List<String> command() {
    return List.of("watch", "--mode", "development");
  }
}
