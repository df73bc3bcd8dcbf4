package dev.sheaf.chunk;

import java.util.BitSet;
import java.util.Map;

/** Bytes by kind of source: those of some modules, or a limit on them, in which 0 is no limit. */
record Sizes(double script, double style) {
  static final Sizes ZERO = new Sizes(0, 0);

  /** A limit as the config gives it. */
  static Sizes limit(Map<String, Double> byType) {
    double style = byType.getOrDefault("css/mini-extract", byType.getOrDefault("css", 0.0));
    return new Sizes(byType.getOrDefault("javascript", 0.0), style);
  }

  static Sizes of(int module, ModuleFacts facts) {
    return facts.isStylesheet(module)
        ? new Sizes(0, facts.size(module))
        : new Sizes(facts.size(module), 0);
  }

  static Sizes of(BitSet modules, ModuleFacts facts) {
    double script = 0;
    double style = 0;
    for (int module = modules.nextSetBit(0); module >= 0; module = modules.nextSetBit(module + 1)) {
      if (facts.isStylesheet(module)) {
        style += facts.size(module);
      } else {
        script += facts.size(module);
      }
    }
    return new Sizes(script, style);
  }

  double total() {
    return script + style;
  }

  Sizes plus(Sizes other) {
    return new Sizes(script + other.script, style + other.style);
  }

  Sizes minus(Sizes other) {
    return new Sizes(script - other.script, style - other.style);
  }

  Sizes times(int factor) {
    return new Sizes(script * factor, style * factor);
  }

  /** A kind that is absent is never too small. */
  boolean hasTooLittleScript(Sizes least) {
    return script > 0 && script < least.script;
  }

  boolean hasTooLittleStyle(Sizes least) {
    return style > 0 && style < least.style;
  }

  boolean isBelow(Sizes least) {
    return hasTooLittleScript(least) || hasTooLittleStyle(least);
  }

  boolean isAbove(Sizes most) {
    return (most.script > 0 && script > most.script) || (most.style > 0 && style > most.style);
  }

  /** The tighter of two upper limits. */
  Sizes tighter(Sizes other) {
    return new Sizes(tighter(script, other.script), tighter(style, other.style));
  }

  private static double tighter(double a, double b) {
    return a == 0 || b == 0 ? a + b : Math.min(a, b);
  }
}
