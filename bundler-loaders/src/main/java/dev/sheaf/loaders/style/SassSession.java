package dev.sheaf.loaders.style;

import com.sass_lang.embedded_protocol.InboundMessage.FileImportResponse;
import com.sass_lang.embedded_protocol.LogEventType;
import com.sass_lang.embedded_protocol.OutboundMessage.CompileResponse.CompileFailure;
import com.sass_lang.embedded_protocol.OutboundMessage.FileImportRequest;
import com.sass_lang.embedded_protocol.OutboundMessage.LogEvent;
import com.sass_lang.embedded_protocol.SourceSpan;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Logger;
import dev.sheaf.api.Value;
import dev.sheaf.css.compile.Addresses;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.resolve.Resource;
import java.nio.file.Path;
import java.util.List;

/**
 * Answers what Sass asks and says while it compiles one file.
 *
 * @param compiled the text that Sass was given
 */
record SassSession(LoaderCall call, String compiled, boolean reportsWarnings) {
  private static final Value SASS_FILES =
      Value.dict()
          .put("dependencyType", "sass")
          .put("conditionNames", Value.ofStrings(List.of("sass", "style", "...")))
          .put("mainFields", Value.ofStrings(List.of("sass", "style", "main", "...")))
          .put("mainFiles", Value.ofStrings(List.of("_index", "index", "...")))
          .put("extensions", Value.ofStrings(List.of(".sass", ".scss", ".css")))
          .put("restrictions", Value.array(new Value.Regex("\\.(sa|sc|c)ss$", "i")))
          .put("preferRelative", true)
          .build();

  /** Sass asks only about what it has not found itself: packages and aliases. */
  FileImportResponse find(FileImportRequest question) {
    String importer =
        question.hasContainingUrl()
            ? CompiledStyles.pathOf(question.getContainingUrl())
            : call.resourcePath();
    String url = question.getUrl();
    String request =
        Addresses.toRequest(url.startsWith("pkg:") ? url.substring("pkg:".length()) : url);
    int nameStart = request.lastIndexOf('/') + 1;
    String partial = request.substring(0, nameStart) + '_' + request.substring(nameStart);
    FileImportResponse.Builder answer = FileImportResponse.newBuilder().setId(question.getId());
    for (String candidate : List.of(partial, request)) {
      if (call.chain().resolve(FilePaths.parent(importer), candidate, SASS_FILES)
          instanceof Resource found) {
        return answer.setFileUrl(Path.of(found.path()).toUri().toString()).build();
      }
    }
    return answer.build();
  }

  void log(LogEvent event) {
    // A project may name deprecations of another version of Sass than ours.
    if (event.getMessage().startsWith("Invalid deprecation")) {
      return;
    }
    if (event.getType() == LogEventType.DEBUG) {
      call.logger().log(Logger.Level.DEBUG, event.getFormatted());
    } else if (reportsWarnings) {
      call.report(
          placed(Diagnostic.warning(event.getMessage()), event.getSpan(), event.getStackTrace()));
    } else {
      call.logger().log(Logger.Level.WARN, event.getFormatted());
    }
  }

  Diagnostic describe(CompileFailure failure) {
    boolean misread = failure.getMessage().startsWith("Invalid UTF-8");
    String hint =
        misread
            ? "Sass reads what it imports as UTF-8, not UTF-16 or Latin-1. Save the file so."
            : null;
    return placed(
        Diagnostic.error(failure.getMessage()).hint(hint),
        failure.getSpan(),
        failure.getStackTrace());
  }

  private Diagnostic placed(Diagnostic diagnostic, SourceSpan span, String stack) {
    Diagnostic traced = diagnostic.details(stack.isBlank() ? null : stack.strip());
    if (!span.getUrl().startsWith("file:")) {
      return traced;
    }
    SourceSpan.SourceLocation start = span.getStart();
    String file = CompiledStyles.pathOf(span.getUrl());
    return traced.at(
        CompiledStyles.location(file, start.getLine() + 1, start.getColumn() + 1, compiled, call));
  }
}
