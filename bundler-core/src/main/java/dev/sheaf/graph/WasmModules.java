package dev.sheaf.graph;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Content;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.loader.LoaderChain;
import dev.sheaf.naming.FileNameTemplate;
import dev.sheaf.naming.HashValue;
import dev.sheaf.naming.PathData;
import dev.sheaf.scan.Dependency;
import dev.sheaf.scan.DependencyKind;
import dev.sheaf.scan.ExportsType;
import dev.sheaf.scan.ModuleSummary;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes a module of a WebAssembly binary, of which only the imports and exports are read. */
final class WasmModules {
  private static final int MAGIC = 0x0061736D;
  private static final int IMPORT_SECTION = 2;
  private static final int EXPORT_SECTION = 7;

  private final ByteBuffer in;
  private final Map<String, List<String>> imports = new LinkedHashMap<>();
  private final List<String> exports = new ArrayList<>();

  private WasmModules(byte[] bytes) {
    this.in = ByteBuffer.wrap(bytes);
  }

  static Module.Body of(LoaderChain chain, byte[] bytes) {
    WasmModules binary = new WasmModules(bytes);
    try {
      binary.readSections();
    } catch (BufferUnderflowException | IllegalArgumentException e) {
      throw new BuildFailure("This is not a complete WebAssembly binary");
    }
    HashValue hash = AssetModules.hash(chain, bytes);
    PathData data = new PathData().assetHash(hash).text("id", hash.text(null, 8));
    String name =
        FileNameTemplate.expand(chain.services().config().output().names().webassembly(), data);
    chain.emit(new Asset(name, Content.of(bytes), Value.dict().put("immutable", true).build()));
    List<Dependency> dependencies = new ArrayList<>();
    for (Map.Entry<String, List<String>> from : binary.imports.entrySet()) {
      dependencies.add(
          Dependency.of(DependencyKind.WASM_IMPORT, from.getKey()).asking(from.getValue(), null));
    }
    return new Module.Body(
        new ModuleContent.Wasm(name, List.copyOf(binary.imports.values())),
        dependencies,
        List.of(),
        ModuleSummary.synthetic(ExportsType.NAMESPACE, binary.exports, true, true),
        bytes.length,
        Identities.fingerprint(name + hash));
  }

  private void readSections() {
    if (in.getInt() != MAGIC) {
      throw new BuildFailure("This is not a WebAssembly binary");
    }
    in.getInt();
    while (in.hasRemaining()) {
      int section = in.get();
      int size = number();
      int end = in.position() + size;
      int count = section == IMPORT_SECTION || section == EXPORT_SECTION ? number() : 0;
      for (int i = 0; i < count; i++) {
        if (section == IMPORT_SECTION) {
          imports.computeIfAbsent(name(), from -> new ArrayList<>()).add(name());
          skipImportType();
        } else {
          exports.add(name());
          in.get();
          number();
        }
      }
      in.position(end);
    }
  }

  private void skipImportType() {
    switch (in.get()) {
      case 0 -> number(); // a function
      case 1 -> { // a table
        skipValueType();
        skipLimits();
      }
      case 2 -> skipLimits(); // a memory
      case 3 -> { // a global
        skipValueType();
        in.get();
      }
      default -> { // a tag
        in.get();
        number();
      }
    }
  }

  private void skipValueType() {
    byte type = in.get();
    boolean typedReference = type == 0x63 || type == 0x64;
    if (typedReference) {
      number();
    }
  }

  private void skipLimits() {
    boolean hasMaximum = (in.get() & 1) != 0;
    number();
    if (hasMaximum) {
      number();
    }
  }

  private String name() {
    byte[] name = new byte[Math.min(number(), in.remaining() + 1)];
    in.get(name);
    return new String(name, StandardCharsets.UTF_8);
  }

  /** Reads an unsigned LEB128 number. One too large for an int is only ever skipped. */
  private int number() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      value |= (next & 0x7FL) << Math.min(shift, 35);
      if (next >= 0) {
        return (int) Math.min(value, Integer.MAX_VALUE);
      }
    }
  }
}
