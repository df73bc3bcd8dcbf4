package dev.sheaf.diagnostic;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds what a misspelt name was meant to be. */
public final class Suggestions {
  private Suggestions() {}

  /** Returns the hint "Did you mean 'x'?", or null if no candidate is close. */
  public static @Nullable String didYouMean(String typed, Iterable<String> candidates) {
    String closest = closest(typed, candidates);
    return closest == null ? null : "Did you mean '" + closest + "'?";
  }

  /** Returns the nearest candidate within a few typing slips; of equals, the first by name. */
  public static @Nullable String closest(String typed, Iterable<String> candidates) {
    String lower = typed.toLowerCase(Locale.ROOT);
    int bestDistance = Math.min(3, Math.max(1, typed.length() / 3));
    String best = null;
    for (String candidate : candidates) {
      if (candidate.equals(typed) || Math.abs(candidate.length() - typed.length()) > bestDistance) {
        continue;
      }
      int distance = distance(lower, candidate.toLowerCase(Locale.ROOT));
      boolean winsTie = distance == bestDistance && (best == null || candidate.compareTo(best) < 0);
      if (distance < bestDistance || winsTie) {
        best = candidate;
        bestDistance = distance;
      }
    }
    return best;
  }

  /** Counts insertions, deletions, replacements and swaps of neighbours. */
  private static int distance(String a, String b) {
    int[][] costs = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          costs[i][j] = i + j;
          continue;
        }
        int replace = costs[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        int cost = Math.min(replace, Math.min(costs[i - 1][j], costs[i][j - 1]) + 1);
        boolean swapped =
            i > 1
                && j > 1
                && a.charAt(i - 1) == b.charAt(j - 2)
                && a.charAt(i - 2) == b.charAt(j - 1);
        costs[i][j] = swapped ? Math.min(cost, costs[i - 2][j - 2] + 1) : cost;
      }
    }
    return costs[a.length()][b.length()];
  }
}
