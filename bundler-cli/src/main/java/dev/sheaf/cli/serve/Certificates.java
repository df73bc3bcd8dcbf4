package dev.sheaf.cli.serve;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.util.ssl.SslContextFactory;

/** The server's TLS key: the project's own, or a self-signed one that the JDK's keytool makes. */
final class Certificates {
  /** Guards nothing: the store is in memory, or is a throwaway key for localhost. */
  private static final String PASSWORD = "localhost";

  private static final int VALID_DAYS = 30;
  private static final Pattern KEY =
      Pattern.compile("-----BEGIN (RSA )?PRIVATE KEY-----([^-]+)-----END");

  /** What a PKCS #8 key has before a PKCS #1 one: its version and the algorithm's identifier. */
  private static final byte[] RSA_HEADER =
      HexFormat.of().parseHex("020100300d06092a864886f70d0101010500");

  private Certificates() {}

  static SslContextFactory.Server load(Value options, Path directory) throws InterruptedException {
    SslContextFactory.Server tls = new SslContextFactory.Server();
    try {
      KeyStore store = KeyStore.getInstance("PKCS12");
      String password =
          options.get("pfx").isPresent() ? options.get("passphrase").string("") : PASSWORD;
      if (options.get("key").isPresent() && options.get("cert").isPresent()) {
        Certificate[] chain =
            CertificateFactory.getInstance("X.509")
                .generateCertificates(
                    new ByteArrayInputStream(read(options.get("cert"), directory)))
                .toArray(new Certificate[0]);
        store.load(null, null);
        store.setKeyEntry(
            "server",
            privateKey(read(options.get("key"), directory)),
            password.toCharArray(),
            chain);
      } else {
        byte[] stored =
            options.get("pfx").isPresent()
                ? read(options.get("pfx"), directory)
                : selfSigned(directory);
        store.load(new ByteArrayInputStream(stored), password.toCharArray());
      }
      tls.setKeyStore(store);
      tls.setKeyStorePassword(password);
      return tls;
    } catch (IOException | GeneralSecurityException | IllegalArgumentException failure) {
      throw new BuildFailure(
          Diagnostic.error("Cannot use the certificate of 'devServer.server'")
              .details(failure.toString()));
    }
  }

  /** An option is a buffer, the PEM text itself or a file's name. */
  private static byte[] read(Value option, Path directory) throws IOException {
    if (option instanceof Value.Bytes bytes) {
      return bytes.value();
    }
    String text = option.string("");
    return text.contains("-----BEGIN")
        ? text.getBytes(StandardCharsets.UTF_8)
        : Files.readAllBytes(directory.resolve(text));
  }

  private static PrivateKey privateKey(byte[] pem) throws GeneralSecurityException {
    Matcher key = KEY.matcher(new String(pem, StandardCharsets.UTF_8));
    if (!key.find()) {
      throw new InvalidKeySpecException("the key must be unencrypted PEM, in PKCS #8 or RSA form");
    }
    byte[] encoded = Base64.getMimeDecoder().decode(key.group(2));
    PKCS8EncodedKeySpec spec =
        new PKCS8EncodedKeySpec(
            key.group(1) == null
                ? encoded
                : element(0x30, RSA_HEADER, element(0x04, new byte[0], encoded)));
    try {
      return KeyFactory.getInstance("RSA").generatePrivate(spec);
    } catch (InvalidKeySpecException notRsa) {
      return KeyFactory.getInstance("EC").generatePrivate(spec);
    }
  }

  /** Encodes a DER element whose length takes two bytes, as that of any RSA key does. */
  private static byte[] element(int tag, byte[] first, byte[] second) {
    int length = first.length + second.length;
    return ByteBuffer.allocate(4 + length)
        .put((byte) tag)
        .put((byte) 0x82)
        .putShort((short) length)
        .put(first)
        .put(second)
        .array();
  }

  /** The key is kept, so that a browser that accepted it once does not ask again. */
  private static byte[] selfSigned(Path directory) throws IOException, InterruptedException {
    Path store =
        Files.createDirectories(directory.resolve("node_modules/.cache/sheaf"))
            .resolve("localhost.p12");
    Instant expired = Instant.now().minus(Duration.ofDays(VALID_DAYS - 1));
    if (!Files.exists(store) || Files.getLastModifiedTime(store).toInstant().isBefore(expired)) {
      Files.deleteIfExists(store);
      Process keytool =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                  "-genkeypair",
                  "-keyalg",
                  "RSA",
                  "-keysize",
                  "2048",
                  "-alias",
                  "server",
                  "-dname",
                  "CN=localhost",
                  "-ext",
                  "san=dns:localhost,ip:127.0.0.1,ip:::1",
                  "-validity",
                  String.valueOf(VALID_DAYS),
                  "-storetype",
                  "PKCS12",
                  "-storepass",
                  PASSWORD,
                  "-keystore",
                  store.toString())
              .redirectErrorStream(true)
              .start();
      String output = new String(keytool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (keytool.waitFor() != 0) {
        throw new IOException("keytool failed: " + output);
      }
    }
    return Files.readAllBytes(store);
  }
}
