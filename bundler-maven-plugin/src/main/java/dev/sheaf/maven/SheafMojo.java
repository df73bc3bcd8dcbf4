package dev.sheaf.maven;

import dev.sheaf.api.Environment;
import dev.sheaf.cli.Cli;
import dev.sheaf.diagnostic.BuildFailure;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;

/** The settings that both goals have, and how they become a command line. */
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
abstract class SheafMojo extends AbstractMojo {
  /** The folder in which the config is looked for. */
  @Parameter(defaultValue = "${project.basedir}")
  private File directory;

  @Parameter(defaultValue = "${project.build.outputDirectory}/static")
  private File outputDirectory;

  /** {@code auto}, {@code graal} or {@code node}, as for {@code --js-engine}. */
  @Parameter(property = "sheaf.engine", defaultValue = "auto")
  private String engine;

  /** More flags of the command line. */
  @Parameter private List<String> arguments = List.of();

  @Parameter(property = "sheaf.skip", defaultValue = "false")
  private boolean skip;

  @Parameter(defaultValue = "${project.runtimeClasspathElements}", readonly = true)
  private List<String> runtimeClassPath;

  @Parameter(defaultValue = "${project.compileClasspathElements}", readonly = true)
  private List<String> compileClassPath;

  @Parameter(defaultValue = "${project.build.directory}/webjars/node_modules", readonly = true)
  private File packages;

  /** Returns the command and flags that set this goal apart. */
  abstract List<String> command();

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    if (skip) {
      getLog().info("Skipped");
      return;
    }
    unpackWebJars();
    List<String> line = new ArrayList<>(command());
    line.addAll(List.of("--output-path", outputDirectory.getPath(), "--js-engine", engine));
    line.addAll(
        List.of("--resolve-modules", "node_modules", "--resolve-modules", packages.getPath()));
    line.addAll(arguments);
    Path folder = directory.toPath().toAbsolutePath();
    if (Cli.run(line, new Environment(folder, System.getenv(), System.out, System.err, false))
        != 0) {
      throw new MojoFailureException("The bundle could not be built; the reasons are above");
    }
  }

  private void unpackWebJars() throws MojoExecutionException {
    List<String> classPath = new ArrayList<>(compileClassPath);
    classPath.addAll(runtimeClassPath);
    try {
      WebJars.unpack(classPath.stream().distinct().map(Path::of).toList(), packages.toPath());
    } catch (IOException | BuildFailure problem) {
      throw new MojoExecutionException(
          "Cannot unpack the WebJars: " + problem.getMessage(), problem);
    }
  }
}
