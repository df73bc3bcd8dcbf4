package dev.sheaf.config;

import java.util.List;

/**
 * Where the bundle runs. A flag is true only when it holds for every listed target.
 *
 * @param names the {@code target} option as a list; empty for {@code false}
 * @param universal whether the targets mix Node and the web, so that code must test at run time
 * @param browsers browserslist's answer, such as {@code "chrome 109"}; empty for other targets
 */
public record Target(
    List<String> names,
    boolean web,
    boolean node,
    boolean electron,
    boolean nwjs,
    boolean deno,
    boolean bun,
    boolean universal,
    List<String> browsers) {}
