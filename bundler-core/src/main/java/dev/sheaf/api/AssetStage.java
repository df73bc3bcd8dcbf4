package dev.sheaf.api;

/** The stages of {@link CompilationHooks#processAssets()}, with webpack's numbers. */
public final class AssetStage {
  public static final int ADDITIONAL = -2000;
  public static final int PRE_PROCESS = -1000;
  public static final int DERIVED = -200;

  /** For adding to existing assets, such as banners. */
  public static final int ADDITIONS = -100;

  public static final int OPTIMIZE = 100;
  public static final int OPTIMIZE_COUNT = 200;
  public static final int OPTIMIZE_COMPATIBILITY = 300;

  /** Assets are minified here. Earlier taps see readable text. */
  public static final int OPTIMIZE_SIZE = 400;

  /** Source map files are added here. */
  public static final int DEV_TOOLING = 500;

  public static final int OPTIMIZE_INLINE = 700;
  public static final int SUMMARIZE = 1000;

  /** Content hashes become final here, in file names and wherever those are mentioned. */
  public static final int OPTIMIZE_HASH = 2500;

  /** For compressed copies. */
  public static final int OPTIMIZE_TRANSFER = 3000;

  public static final int ANALYSE = 4000;
  public static final int REPORT = 5000;

  private AssetStage() {}
}
