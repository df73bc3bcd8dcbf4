package dev.sheaf.link;

import dev.sheaf.scan.Export;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One name in a module's namespace, whether its own or one that {@code export *} brought in. */
public final class LinkedExport {
  public static final Comparator<LinkedExport> BY_NAME = Comparator.comparing(LinkedExport::name);

  static final int NONE = -1;

  private final String name;
  private final int index;

  /** What the module says of it; null when it comes from {@code export *}. */
  final @Nullable Export declared;

  /** For a re-export, the dependency that supplies it and the path in that module. */
  final int dependency;

  final List<String> path;

  /** Something reads it, if only to have its value inlined. */
  boolean used;

  /** It has to exist at run time. */
  boolean needed;

  /** Something looks it up by name at run time, so that it cannot be mangled. */
  boolean pinned;

  /** Its source has been told that the whole value is needed. */
  boolean handedOn;

  boolean forwardsFunction;
  String key;
  @Nullable Reference source;
  Shortcuts.@Nullable Hop shortcut;
  Shortcuts.@Nullable Hop quietShortcut;

  LinkedExport(
      String name, int index, @Nullable Export declared, int dependency, List<String> path) {
    this.name = name;
    this.key = name;
    this.index = index;
    this.declared = declared;
    this.dependency = dependency;
    this.path = path;
  }

  public String name() {
    return name;
  }

  /** The property that holds it on the exports object, which may be a mangled name. */
  public String key() {
    return key;
  }

  /** Its place among the exports of the module's summary; -1 if it comes from {@code export *}. */
  public int index() {
    return index;
  }

  public boolean isNeeded() {
    return needed;
  }

  /** Where a needed re-export of an ES module leads; null for a variable of the module itself. */
  public @Nullable Reference source() {
    return source;
  }

  /** Whether it is a re-export of a function declaration, which a cycle may call at any time. */
  public boolean forwardsFunction() {
    return forwardsFunction;
  }

  boolean isReexport() {
    return dependency != NONE;
  }
}
