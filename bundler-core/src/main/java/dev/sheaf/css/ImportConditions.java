package dev.sheaf.css;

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
