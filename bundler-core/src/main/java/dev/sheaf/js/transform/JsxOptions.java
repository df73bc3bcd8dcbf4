package dev.sheaf.js.transform;

/**
 * What JSX becomes. Pragma comments in a file override these.
 *
 * @param automatic import {@code jsx} from {@code importSource}, rather than call {@code factory}
 * @param development pass each element's place in the source along
 * @param pure mark the calls as droppable
 */
public record JsxOptions(
    boolean automatic,
    boolean development,
    String importSource,
    String factory,
    String fragment,
    boolean pure) {
  public static final JsxOptions CLASSIC =
      new JsxOptions(false, false, "react", "React.createElement", "React.Fragment", true);
  public static final JsxOptions AUTOMATIC =
      new JsxOptions(true, false, "react", "React.createElement", "React.Fragment", true);
}
