package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.util.List;

/**
 * The {@code test}, {@code include} and {@code exclude} options that many plugins share. Each is a
 * list of prefixes, regular expressions and functions, and an empty one asks for nothing.
 */
public record NameFilter(List<Value> test, List<Value> include, List<Value> exclude) {
  public static final NameFilter ALL = new NameFilter(List.of(), List.of(), List.of());
}
