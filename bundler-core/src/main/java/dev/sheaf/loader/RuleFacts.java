package dev.sheaf.loader;

import dev.sheaf.api.Value;
import dev.sheaf.resolve.Resource;
import java.util.Map;

/**
 * What the conditions of a rule can ask about. A fact that does not apply is "".
 *
 * @param resource the name that the module passes for
 * @param realResource the file that is read, which differs after {@code !=!}
 * @param dependency the category of the request
 * @param attributes those of {@code import ... with}
 * @param description the resource's package.json
 */
public record RuleFacts(
    Resource resource,
    String realResource,
    String scheme,
    String mimetype,
    String dependency,
    Map<String, String> attributes,
    Value description,
    String issuer,
    String issuerLayer,
    String compiler) {

  /** This key is among the attributes when they follow {@code assert} rather than {@code with}. */
  public static final String ASSERTED = "sheaf:asserted";

  /** An attribute that was written after the given one of the two keywords, or "". */
  String attribute(String name, boolean asserted) {
    return attributes.containsKey(ASSERTED) == asserted ? attributes.getOrDefault(name, "") : "";
  }

  /** What a {@code use} function is called with. */
  Value toValue() {
    return Value.dict()
        .put("resource", resource.path())
        .put("realResource", realResource)
        .put("resourceQuery", resource.query())
        .put("resourceFragment", resource.fragment())
        .put("scheme", scheme.isEmpty() ? null : scheme)
        .put("mimetype", mimetype)
        .put("dependency", dependency)
        .put("descriptionData", description)
        .put("issuer", issuer)
        .put("issuerLayer", issuerLayer)
        .put("compiler", compiler.isEmpty() ? null : compiler)
        .build();
  }
}
