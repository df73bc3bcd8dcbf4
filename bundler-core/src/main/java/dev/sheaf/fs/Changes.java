package dev.sheaf.fs;

import java.util.Set;

/**
 * What became different on disk between two builds.
 *
 * @param paths every path that was edited, made or removed
 * @param structural whether something appeared, vanished or changed its kind, so that a request may
 *     now lead elsewhere
 */
public record Changes(Set<String> paths, boolean structural) {}
