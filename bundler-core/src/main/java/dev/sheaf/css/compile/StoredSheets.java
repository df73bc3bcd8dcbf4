package dev.sheaf.css.compile;

import dev.sheaf.cache.Decoder;
import dev.sheaf.cache.Encoder;
import dev.sheaf.cache.EntryStore;
import dev.sheaf.cache.Key;
import dev.sheaf.cache.KeyMixer;
import dev.sheaf.css.ImportConditions;
import dev.sheaf.css.Part;
import dev.sheaf.css.StyleRequest;
import dev.sheaf.css.Stylesheet;
import dev.sheaf.css.Stylesheet.ExportFormat;
import dev.sheaf.source.Source;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts the persistent cache in front of the {@link StyleCompiler}. */
public final class StoredSheets {
  private enum Tag {
    TEXT,
    URL,
    PUBLIC_PATH,
    NAME,
    IMPORT,
    EXTERNAL_IMPORT,
    NAMESPACE
  }

  private static final Tag[] TAGS = Tag.values();
  private static final StyleRequest.Kind[] REQUEST_KINDS = StyleRequest.Kind.values();

  private StoredSheets() {}

  /**
   * Does the work of {@link StyleCompiler#compile}, unless an earlier build has.
   *
   * @param name tells this file from others with the same text, which would get other answers
   */
  public static Stylesheet compile(
      @Nullable EntryStore store,
      String name,
      Source source,
      RequestPolicy policy,
      @Nullable ModuleScoping scoping,
      ExportFormat format) {
    if (store == null) {
      return StyleCompiler.compile(source, policy, scoping, format);
    }
    KeyMixer mixer = new KeyMixer().add("stylesheet").add(name).addContent(source.bytes());
    mixer.add(format.name()).add(policy.importsUrls());
    if (scoping != null) {
      mixer.add(scoping.mode().name()).add(scoping.exportsGlobals());
    }
    Key key = mixer.toKey();
    Interview interview = new Interview(policy, scoping);
    Decoder entry = store.get(key);
    if (entry != null && interview.repeat(entry)) {
      return read(entry, source, format);
    }
    Stylesheet sheet =
        StyleCompiler.compile(source, interview, scoping == null ? null : interview, format);
    Encoder out = new Encoder();
    interview.write(out);
    write(out, sheet);
    store.put(key, out);
    return sheet;
  }

  private static void write(Encoder out, Stylesheet sheet) {
    out.number(sheet.edits().size());
    for (Stylesheet.Edit edit : sheet.edits()) {
      writeParts(out.number(edit.start()).number(edit.end()), edit.parts());
    }
    out.number(sheet.requests().size());
    for (StyleRequest request : sheet.requests()) {
      out.choice(request.kind()).text(request.request());
      out.number(request.start()).number(request.end());
    }
    out.number(sheet.exports().size());
    for (Stylesheet.Export export : sheet.exports()) {
      writeParts(out.text(export.name()).text(export.writtenName()), export.value());
    }
    out.numbers(sheet.marks()).flag(sheet.declaresLayers()).flag(sheet.declaresCharset());
  }

  private static Stylesheet read(Decoder in, Source source, ExportFormat format) {
    List<Stylesheet.Edit> edits = new ArrayList<>();
    for (int left = in.number(); left > 0; left--) {
      edits.add(new Stylesheet.Edit(in.number(), in.number(), readParts(in)));
    }
    List<StyleRequest> requests = new ArrayList<>();
    for (int left = in.number(); left > 0; left--) {
      requests.add(new StyleRequest(in.choice(REQUEST_KINDS), in.text(), in.number(), in.number()));
    }
    List<Stylesheet.Export> exports = new ArrayList<>();
    for (int left = in.number(); left > 0; left--) {
      exports.add(new Stylesheet.Export(in.text(), in.text(), readParts(in)));
    }
    return new Stylesheet(
        source, null, edits, in.numbers(), requests, exports, format, null, in.flag(), in.flag());
  }

  private static void writeParts(Encoder out, List<Part> parts) {
    out.number(parts.size());
    for (Part part : parts) {
      if (part instanceof Part.Text text) {
        out.choice(Tag.TEXT).text(text.text());
      } else if (part instanceof Part.Url url) {
        out.choice(Tag.URL).number(url.request()).text(url.fragment());
      } else if (part instanceof Part.PublicPath) {
        out.choice(Tag.PUBLIC_PATH);
      } else if (part instanceof Part.Name name) {
        out.choice(Tag.NAME).number(name.request()).text(name.name());
      } else if (part instanceof Part.Import local) {
        writeConditions(out.choice(Tag.IMPORT).number(local.request()), local.conditions());
      } else if (part instanceof Part.ExternalImport other) {
        writeConditions(out.choice(Tag.EXTERNAL_IMPORT).text(other.url()), other.conditions());
      } else {
        out.choice(Tag.NAMESPACE).text(((Part.Namespace) part).rule());
      }
    }
  }

  private static List<Part> readParts(Decoder in) {
    Part[] parts = new Part[in.number()];
    for (int i = 0; i < parts.length; i++) {
      parts[i] =
          switch (in.choice(TAGS)) {
            case TEXT -> new Part.Text(in.text());
            case URL -> new Part.Url(in.number(), in.text());
            case PUBLIC_PATH -> new Part.PublicPath();
            case NAME -> new Part.Name(in.number(), in.text());
            case IMPORT -> new Part.Import(in.number(), readConditions(in));
            case EXTERNAL_IMPORT -> new Part.ExternalImport(in.text(), readConditions(in));
            case NAMESPACE -> new Part.Namespace(in.text());
          };
    }
    return List.of(parts);
  }

  static void writeConditions(Encoder out, ImportConditions conditions) {
    out.optionalText(conditions.layer()).optionalText(conditions.supports());
    out.optionalText(conditions.media());
  }

  static ImportConditions readConditions(Decoder in) {
    return new ImportConditions(in.optionalText(), in.optionalText(), in.optionalText());
  }
}
