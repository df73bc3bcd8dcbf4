package dev.sheaf.cache;

import dev.sheaf.naming.Hasher;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.URISyntaxException;
import java.security.CodeSource;
import java.util.Arrays;

/** Any change to Sheaf may change what it prints, whether or not its version changes. */
public final class OwnCode {
  /** The last record of a jar without a comment, which says where its index starts. */
  private static final int END_RECORD_BYTES = 22;

  private static final int INDEX_OFFSET_AT = 16;

  private OwnCode() {}

  /** Adds what tells this build of Sheaf from any other. */
  public static void addTo(Encoder key) {
    key.optionalText(OwnCode.class.getPackage().getImplementationVersion());
    CodeSource code = OwnCode.class.getProtectionDomain().getCodeSource();
    try {
      File own = code == null ? null : new File(code.getLocation().toURI());
      String[] names = own == null || !own.isFile() ? null : own.getParentFile().list();
      if (own == null || names == null) {
        return;
      }
      Arrays.sort(names);
      for (String name : names) {
        if (name.equals(own.getName()) || (name.startsWith("bundler-") && name.endsWith(".jar"))) {
          key.wide(fingerprint(new File(own.getParentFile(), name)));
        }
      }
    } catch (IOException | URISyntaxException | RuntimeException notInAFile) {
      // The version has to do.
    }
  }

  /** A jar's index holds a checksum of each file, so the rest need not be read. */
  private static long fingerprint(File jar) throws IOException {
    try (RandomAccessFile in = new RandomAccessFile(jar, "r")) {
      in.seek(in.length() - END_RECORD_BYTES + INDEX_OFFSET_AT);
      long index = Integer.toUnsignedLong(Integer.reverseBytes(in.readInt()));
      in.seek(index < in.length() ? index : 0);
      byte[] bytes = new byte[(int) (in.length() - in.getFilePointer())];
      in.readFully(bytes);
      return Hasher.fingerprint(bytes);
    }
  }
}
