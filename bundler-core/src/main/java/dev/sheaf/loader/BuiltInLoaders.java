package dev.sheaf.loader;

import java.util.List;

/** A family of loaders that stand in for npm packages. Found through {@code ServiceLoader}. */
public interface BuiltInLoaders {
  /** The packages that it stands in for. */
  List<String> packages();

  /**
   * Sets one of them up.
   *
   * @throws LoaderSetup.Declined to have the real package run instead
   */
  NativeLoader create(LoaderSetup setup);
}
