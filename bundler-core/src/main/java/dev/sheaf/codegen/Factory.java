package dev.sheaf.codegen;

import dev.sheaf.chunk.Id;
import dev.sheaf.codegen.module.ModuleCode;
import dev.sheaf.naming.Hasher;
import dev.sheaf.sourcemap.MappedText;

/** The function of one module or hoisted scope, ready to be put into module tables. */
final class Factory {
  final int module;
  final Id id;
  final ModuleCode code;

  /** From the key to the opening brace. */
  final MappedText header;

  final MappedText body;

  /** Changes when the function does. */
  final long hash;

  Factory(int module, Id id, ModuleCode code, MappedText body, Form form) {
    this.module = module;
    this.id = id;
    this.code = code;
    this.body = body;
    boolean shorthand = form.config().output().environment().methodShorthand();
    String start = (shorthand ? "(" : ":function(") + parameters() + "){";
    this.header = MappedText.of(form.newline() + id.key() + start + form.newline());
    long frame = Hasher.fingerprint(header.bytes()) + (code.strict() ? 1 : 0);
    this.hash = Hasher.fingerprint(body.bytes()) * 31 + frame;
  }

  String parameters() {
    return String.join(",", code.parameters());
  }
}
