package dev.sheaf.fs;

/**
 * What a build got when it read a file.
 *
 * @param fingerprint of the content; {@link #UNSETTLED} if that changed between two readings
 * @param isSetting false if it was only read as a module's text. Anything else, a package.json for
 *     one, may have had a say in any module.
 */
public record FileRead(long fingerprint, boolean isSetting) {
  public static final long UNSETTLED = -1;

  FileRead and(FileRead later) {
    return new FileRead(
        fingerprint == later.fingerprint ? fingerprint : UNSETTLED, isSetting || later.isSetting);
  }
}
