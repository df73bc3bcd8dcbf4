package dev.sheaf.scan;

/**
 * A place where a static import is used or exported again, kept so that a missing export can be
 * reported there.
 *
 * @param use the index of the {@link Use}
 * @param end where the first name of the path ends
 * @param reexport whether it is an {@code export} of the name
 */
public record UseSite(int use, int start, int end, boolean reexport) {}
