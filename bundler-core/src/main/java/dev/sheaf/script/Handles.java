package dev.sheaf.script;

import dev.sheaf.api.Value;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The objects that one host and Java know of each other by number. {@code values.js} is the other
 * half.
 *
 * <p>Each side counts how often it has sent an object, and the other gives the number back as often
 * once its stand-ins have been collected. So an object that is sent again meanwhile stays. What is
 * given back waits for the next exchange, by when no message that names it is still on its way.
 */
final class Handles {
  private static final class Export {
    final int id;
    final Object object;
    int timesSent;

    Export(int id, Object object) {
      this.id = id;
      this.object = object;
    }
  }

  private static final class StandIn extends WeakReference<Object> {
    final int id;

    StandIn(Object standIn, int id, ReferenceQueue<Object> collected) {
      super(standIn, collected);
      this.id = id;
    }
  }

  private final Map<Integer, Export> exportsById = new HashMap<>();
  private final IdentityHashMap<Object, Export> exports = new IdentityHashMap<>();
  private final Set<StandIn> standIns = new HashSet<>();
  private final ReferenceQueue<Object> collected = new ReferenceQueue<>();
  private List<Value> droppedByJava = List.of();
  private List<Value> droppedByScript = List.of();
  private int nextId;

  /** Returns the number for a function, handle or exception that is being sent to the script. */
  synchronized int export(Object object) {
    Export export = exports.get(object);
    if (export == null) {
      export = new Export(nextId++, object);
      exports.put(object, export);
      exportsById.put(export.id, export);
    }
    export.timesSent++;
    return export.id;
  }

  synchronized Object exported(int id) {
    return Objects.requireNonNull(exportsById.get(id)).object;
  }

  /** Keeps a script's object for as long as the value that stands for it is reachable. */
  synchronized <T> T hold(int id, T standIn) {
    standIns.add(new StandIn(standIn, id, collected));
    return standIn;
  }

  /** The numbers to give back to the script in this exchange. */
  synchronized Value takeDropped() {
    Value due = new Value.Array(droppedByJava);
    droppedByJava = new ArrayList<>();
    for (Reference<?> next = collected.poll(); next != null; next = collected.poll()) {
      StandIn gone = (StandIn) next;
      standIns.remove(gone);
      droppedByJava.add(Value.of(gone.id));
    }
    return due;
  }

  /** Takes the numbers that the script has given back in this exchange. */
  synchronized void release(Value ids) {
    for (Value id : droppedByScript) {
      Export export = Objects.requireNonNull(exportsById.get((int) id.number(-1)));
      if (--export.timesSent == 0) {
        exportsById.remove(export.id);
        exports.remove(export.object);
      }
    }
    droppedByScript = ids.items();
  }
}
