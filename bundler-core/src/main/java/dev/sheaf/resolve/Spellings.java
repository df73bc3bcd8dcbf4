package dev.sheaf.resolve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;

/** Other ways to write a name that leads nowhere as it stands. */
public final class Spellings {
  private Spellings() {}

  /**
   * An accent may be one character or two. macOS takes both for the same name, so a project that
   * comes from there may have one form on the disk and the other in its imports.
   *
   * @param isUrl whether the request is an ES module's by Node's rules, in which %20 is a space
   */
  static List<String> of(String request, boolean isUrl) {
    List<String> others = new ArrayList<>(0);
    if (isUrl) {
      others.add(urlAsRequest(request));
    }
    if (!isAscii(request)) {
      others.add(Normalizer.normalize(request, Normalizer.Form.NFC));
      others.add(Normalizer.normalize(request, Normalizer.Form.NFD));
    }
    while (others.contains(request)) {
      others.remove(request);
    }
    return others;
  }

  /** Decodes the path of a relative URL, and leaves its query and fragment. */
  public static String urlAsRequest(String url) {
    if (url.indexOf('%') < 0 || url.startsWith("#")) {
      return url;
    }
    Resource parts = Resource.parse(url);
    return new Resource(percentDecoded(parts.path()), parts.query(), parts.fragment()).text();
  }

  /** As in Node, an encoded slash never becomes a real one. A malformed path stays as it is. */
  static String percentDecoded(String path) {
    if (path.indexOf('%') < 0 || path.contains("%2f") || path.contains("%2F")) {
      return path;
    }
    try {
      return URLDecoder.decode(path.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException malformed) {
      return path;
    }
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0x7F) {
        return false;
      }
    }
    return true;
  }
}
