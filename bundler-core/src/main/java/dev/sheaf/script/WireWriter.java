package dev.sheaf.script;

import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.script.Transport.Frame;
import dev.sheaf.value.Json;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;

/** Writes one message. {@code host/script/values.js} describes the form that values take. */
final class WireWriter {
  private final ScriptHost host;
  private final StringBuilder text = new StringBuilder();
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream(0);

  private WireWriter(ScriptHost host) {
    this.host = host;
  }

  /** Writes {@code [head, value]}, where the head is JSON already. */
  static Frame frame(ScriptHost host, String head, Value value) {
    WireWriter writer = new WireWriter(host);
    writer.text.append('[').append(head).append(',');
    writer.write(value);
    return new Frame(writer.text.append(']').toString(), writer.bytes.toByteArray());
  }

  private void write(Value value) {
    if (value instanceof Value.Str str) {
      text.append(Json.quote(str.value()));
    } else if (value instanceof Value.Num num) {
      writeNumber(num.value());
    } else if (value instanceof Value.Bool bool) {
      text.append(bool.value());
    } else if (value instanceof Value.Dict dict) {
      writeDict(dict);
    } else if (value instanceof Value.Array array) {
      writeArray(array.items());
    } else if (value instanceof Value.Regex regex) {
      text.append("[\"regex\",").append(Json.quote(regex.source())).append(',');
      text.append(Json.quote(regex.flags())).append(']');
    } else if (value instanceof Value.Bytes data) {
      text.append("[\"bytes\",").append(bytes.size()).append(',');
      text.append(data.value().length).append(']');
      bytes.writeBytes(data.value());
    } else if (value instanceof Value.Absent) {
      text.append(value == Value.NULL ? "null" : "[\"undefined\"]");
    } else {
      writeReference(value);
    }
  }

  private void writeNumber(double number) {
    if (Double.isFinite(number) && Double.compare(number, -0.0) != 0) {
      text.append(Json.number(number));
    } else {
      text.append("[\"number\",\"").append(number).append("\"]");
    }
  }

  private void writeDict(Value.Dict dict) {
    if (dict.origin() instanceof ScriptHandle origin && origin.host() == host) {
      writeTagged("yours", origin.id());
      return;
    }
    text.append('{');
    String separator = "";
    for (Map.Entry<String, Value> entry : dict.entries().entrySet()) {
      text.append(separator).append(Json.quote(entry.getKey())).append(':');
      write(entry.getValue());
      separator = ",";
    }
    text.append('}');
  }

  private void writeArray(List<Value> items) {
    text.append("[\"array\"");
    for (Value item : items) {
      text.append(',');
      write(item);
    }
    text.append(']');
  }

  private void writeReference(Value value) {
    if (value instanceof ScriptFunction function && function.host() == host) {
      writeTagged("yours", function.id());
    } else if (value instanceof ScriptHandle handle) {
      if (handle.host() != host) {
        throw new BuildFailure(
            "An instance of " + handle.className() + " cannot leave the script that made it");
      }
      writeTagged("yours", handle.id());
    } else {
      writeTagged(
          value instanceof Value.Function ? "function" : "handle", host.handles.export(value));
    }
  }

  private void writeTagged(String tag, int id) {
    text.append("[\"").append(tag).append("\",").append(id).append(']');
  }
}
