package dev.sheaf.script;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Environment;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.diagnostic.BuildFailure;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * Says what a build is waiting for when its scripts have stopped finishing anything, and in the end
 * gives up on them. An engine notices by itself when nothing is left that could finish a call, but
 * a live timer, an open socket or an endless loop looks like work.
 */
final class Watchdog implements Runnable {
  private static final String VARIABLE = "SHEAF_SCRIPT_TIMEOUT";
  private static final Duration DEFAULT_LIMIT = Duration.ofHours(1);
  private static final Duration FIRST_NOTICE = Duration.ofSeconds(20);
  private static final Duration TICK = Duration.ofMillis(500);
  private static final int NAMED_AT_MOST = 3;

  private final Scripts scripts;

  /** Zero for none. */
  private Duration limit;

  private volatile boolean stopped;

  private Watchdog(Scripts scripts) {
    this.scripts = scripts;
    this.limit = limitIn(scripts.environment());
  }

  static Watchdog start(Scripts scripts) {
    Watchdog watchdog = new Watchdog(scripts);
    Workers.newThread("sheaf-watchdog", watchdog).start();
    return watchdog;
  }

  void stop() {
    stopped = true;
  }

  @Override
  public void run() {
    long progress = -1;
    // Ticks are counted, so that the time for which a machine was asleep is not.
    Duration quiet = Duration.ZERO;
    Duration nextNotice = Duration.ZERO;
    while (!stopped) {
      LockSupport.parkNanos(TICK.toNanos());
      List<ScriptHost> hosts = scripts.hosts();
      List<String> awaited = new ArrayList<>();
      long now = 0;
      for (ScriptHost host : hosts) {
        awaited.addAll(host.awaited());
        now += host.progress();
      }
      if (awaited.isEmpty() || now != progress) {
        progress = now;
        quiet = Duration.ZERO;
        readLimitAgain();
        nextNotice = limit.isZero() || FIRST_NOTICE.compareTo(limit) < 0 ? FIRST_NOTICE : limit;
        continue;
      }
      quiet = quiet.plus(TICK);
      if (quiet.compareTo(nextNotice) >= 0) {
        String notice = "Still waiting, after " + quiet.toSeconds() + " s, for " + list(awaited);
        scripts.environment().err().println("sheaf: " + notice);
        nextNotice = nextNotice.multipliedBy(2);
      }
      if (!limit.isZero() && quiet.compareTo(limit) >= 0) {
        giveUp(hosts);
      }
    }
  }

  /** A config may have set it. */
  private void readLimitAgain() {
    try {
      limit = limitIn(scripts.environment());
    } catch (BuildFailure malformed) {
      // The one that the command started with stands.
    }
  }

  private void giveUp(List<ScriptHost> hosts) {
    for (ScriptHost host : hosts) {
      List<String> awaited = host.awaited();
      if (!awaited.isEmpty() && !host.isDraining()) {
        host.abandon(
            Diagnostic.error("it has not finished after " + limit.toSeconds() + " s")
                .details("Sheaf was waiting for " + list(awaited) + ".")
                .hint("If it needs longer, set " + VARIABLE + " to more seconds, or to 0."));
      }
    }
  }

  private static String list(List<String> awaited) {
    int named = Math.min(awaited.size(), NAMED_AT_MOST);
    String text = String.join(", ", awaited.subList(0, named));
    return named == awaited.size() ? text : text + " and " + (awaited.size() - named) + " more";
  }

  private static Duration limitIn(Environment environment) {
    String given = environment.variable(VARIABLE);
    if (given == null || given.isEmpty()) {
      return DEFAULT_LIMIT;
    }
    if (!given.matches("[0-9]{1,9}")) {
      throw new BuildFailure(
          Diagnostic.error(VARIABLE + " is '" + given + "'")
              .hint("Give a number of seconds, or 0 for no limit."));
    }
    return Duration.ofSeconds(Integer.parseInt(given));
  }
}
