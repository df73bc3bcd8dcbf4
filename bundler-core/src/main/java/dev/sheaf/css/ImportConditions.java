package dev.sheaf.css;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What follows the address in an {@code @import}.
 *
 * @param layer the layer's name, which is empty for an anonymous layer
 * @param supports the text between the parentheses of {@code supports()}
 */
public record ImportConditions(
    @Nullable String layer, @Nullable String supports, @Nullable String media) {
  public static final ImportConditions NONE = new ImportConditions(null, null, null);

  public boolean isEmpty() {
    return layer == null && supports == null && media == null;
  }

  /** The at-rules that have the same effect around the imported rules, outermost first. */
  public List<String> asBlockHeadings() {
    List<String> headings = new ArrayList<>();
    if (supports != null) {
      headings.add("@supports (" + supports + ")");
    }
    if (media != null) {
      headings.add("@media " + media);
    }
    if (layer != null) {
      headings.add(layer.isEmpty() ? "@layer" : "@layer " + layer);
    }
    return headings;
  }

  /** The conditions as an {@code @import} spells them, each after a space. */
  public String asImportSuffix() {
    StringBuilder text = new StringBuilder();
    if (layer != null) {
      text.append(layer.isEmpty() ? " layer" : " layer(" + layer + ")");
    }
    if (supports != null) {
      text.append(" supports(").append(supports).append(')');
    }
    if (media != null) {
      text.append(' ').append(media);
    }
    return text.toString();
  }
}
