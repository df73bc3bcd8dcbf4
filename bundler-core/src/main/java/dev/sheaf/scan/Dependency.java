package dev.sheaf.scan;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One request that a module makes. It is known by its index in the module's list, which is in the
 * order of the source text, static imports first.
 *
 * @param request what is to be resolved; for a context, its folder, with loaders and query
 * @param category usually that of the kind; see {@link DependencyKind#category}
 * @param start the byte offset of the request in the module's source
 * @param block the index of the innermost {@link AsyncBlock} around it, or {@link #NO_BLOCK}
 * @param optional inside {@code try}: a missing module is a warning, and throws when it is reached
 * @param weak resolved and built, but put into no chunk on this request's account
 * @param attributes those of {@code with { type: "json" }}, in the order written; for a URL, those
 *     of the {@code <link>} that hints at it
 * @param context set when the request stands for many files
 * @param names the exports that are asked for, or null when it may be any of them
 * @param forwarding set when the module does nothing with the target but export it again
 */
public record Dependency(
    DependencyKind kind,
    String request,
    String category,
    int start,
    int end,
    int block,
    boolean optional,
    boolean weak,
    Map<String, String> attributes,
    @Nullable ContextRequest context,
    @Nullable List<String> names,
    @Nullable Forwarding forwarding) {

  /** The {@link #block} of a dependency that is loaded together with its module. */
  public static final int NO_BLOCK = -1;

  /**
   * What an {@code export ... from} passes on. When the exporting module is free of side effects,
   * the target need not be opened until somebody asks for one of these names.
   *
   * @param names the target's name for each name that is exported; "*" is its whole namespace
   * @param star whether it is {@code export *}, which may supply any name that no other export does
   */
  public record Forwarding(Map<String, String> names, boolean star) {}

  /** A request with no place in any source, which may use all that its target exports. */
  public static Dependency of(DependencyKind kind, String request) {
    return at(kind, request, 0, 0);
  }

  /** A plain request that may use all that its target exports. */
  public static Dependency at(DependencyKind kind, String request, int start, int end) {
    return new Dependency(
        kind,
        request,
        kind.category(),
        start,
        end,
        NO_BLOCK,
        false,
        false,
        Map.of(),
        null,
        null,
        null);
  }

  public Dependency inBlock(int block) {
    return placed(block, optional, weak);
  }

  public Dependency asOptional(boolean optional) {
    return placed(block, optional, weak);
  }

  public Dependency asWeak(boolean weak) {
    return placed(block, optional, weak);
  }

  public Dependency inCategory(String category) {
    return aimed(category, attributes, context, names, forwarding);
  }

  public Dependency withAttributes(Map<String, String> attributes) {
    return aimed(category, attributes, context, names, forwarding);
  }

  public Dependency withContext(ContextRequest context) {
    return aimed(category, attributes, context, names, forwarding);
  }

  public Dependency asking(@Nullable List<String> names, @Nullable Forwarding forwarding) {
    return aimed(category, attributes, context, names, forwarding);
  }

  /** A copy that differs in when and whether its target is loaded. */
  private Dependency placed(int block, boolean optional, boolean weak) {
    return new Dependency(
        kind,
        request,
        category,
        start,
        end,
        block,
        optional,
        weak,
        attributes,
        context,
        names,
        forwarding);
  }

  /** A copy that differs in what it asks for. */
  private Dependency aimed(
      String category,
      Map<String, String> attributes,
      @Nullable ContextRequest context,
      @Nullable List<String> names,
      @Nullable Forwarding forwarding) {
    return new Dependency(
        kind,
        request,
        category,
        start,
        end,
        block,
        optional,
        weak,
        attributes,
        context,
        names,
        forwarding);
  }
}
