package dev.sheaf.cache;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Environment;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.naming.Hasher;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Entries on an HTTP server, read with GET and written with PUT, for one build. Each ends with the
 * SHA-256 of its key and content. After the first thing that goes wrong the server is left alone.
 */
public final class RemoteCache {
  private static final String ADDRESS = "SHEAF_REMOTE_CACHE";
  private static final int CONNECTIONS = 8;
  private static final int SILENCE_MILLIS = 3_000;
  private static final int TRANSFER_SECONDS = 15;
  private static final int MAX_ENTRY_BYTES = 64 << 20;
  private static final int DIGEST_BYTES = 32;

  private final String address;
  private final @Nullable String token;
  private final boolean readonly;
  private final AtomicReference<@Nullable String> failure = new AtomicReference<>();
  private final ExecutorService connections =
      Executors.newFixedThreadPool(CONNECTIONS, task -> Workers.newThread("sheaf-cache", task));

  private RemoteCache(String address, @Nullable String token, boolean readonly) {
    this.address = address.endsWith("/") ? address : address + "/";
    this.token = token;
    this.readonly = readonly;
  }

  /** The server that the environment names, if it names one. */
  public static @Nullable RemoteCache of(Environment environment, boolean readonly) {
    String address = environment.variable(ADDRESS);
    if (address == null || address.isBlank()) {
      return null;
    }
    String flag = environment.variable(ADDRESS + "_READONLY");
    boolean flagged = flag != null && !List.of("", "0", "false").contains(flag);
    return new RemoteCache(
        address.strip(), environment.variable(ADDRESS + "_TOKEN"), readonly || flagged);
  }

  /** The bytes under a key, or null. The future never fails. */
  public CompletableFuture<byte @Nullable []> get(String key) {
    return connections.isShutdown()
        ? CompletableFuture.completedFuture(null)
        : CompletableFuture.supplyAsync(() -> download(key), connections);
  }

  /** Sends an entry in the background. */
  public void put(String key, byte[] bytes) {
    if (!readonly && !connections.isShutdown()) {
      connections.execute(() -> upload(key, bytes));
    }
  }

  /** Waits for the uploads, and returns a warning if the server failed. */
  public List<Diagnostic> finish() {
    connections.shutdown();
    try {
      if (!connections.awaitTermination(TRANSFER_SECONDS, TimeUnit.SECONDS)) {
        fail("The uploads took too long");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    String reason = failure.get();
    return reason == null
        ? List.of()
        : List.of(
            Diagnostic.warning("The remote cache that " + ADDRESS + " names is not usable")
                .details(reason));
  }

  private byte @Nullable [] download(String key) {
    if (failure.get() != null) {
      return null;
    }
    try {
      HttpURLConnection request = open("GET", key);
      if (request.getResponseCode() == HttpURLConnection.HTTP_NOT_FOUND) {
        discard(request.getErrorStream());
        return null;
      }
      checkStatus(request);
      byte[] stored = bodyOf(request);
      byte[] bytes = Arrays.copyOf(stored, Math.max(0, stored.length - DIGEST_BYTES));
      if (Arrays.equals(stored, sealed(key, bytes))) {
        return bytes;
      }
      fail("It sent an entry that is damaged or is not Sheaf's");
    } catch (IOException e) {
      fail(e.getClass().getSimpleName() + ": " + e.getMessage());
    }
    return null;
  }

  private void upload(String key, byte[] bytes) {
    if (failure.get() != null || bytes.length + DIGEST_BYTES > MAX_ENTRY_BYTES) {
      return;
    }
    try {
      HttpURLConnection request = open("PUT", key);
      request.setDoOutput(true);
      request.setRequestProperty("Content-Type", "application/octet-stream");
      try (OutputStream out = request.getOutputStream()) {
        out.write(sealed(key, bytes));
      }
      checkStatus(request);
      discard(request.getInputStream());
    } catch (IOException e) {
      fail(e.getClass().getSimpleName() + ": " + e.getMessage());
    }
  }

  private HttpURLConnection open(String method, String key) throws IOException {
    if (!address.startsWith("http://") && !address.startsWith("https://")) {
      throw new IOException("The address must start with http:// or https://");
    }
    try {
      URI uri = URI.create(address + Hasher.of("sha256").add(key).finishAsHex());
      HttpURLConnection request = (HttpURLConnection) uri.toURL().openConnection();
      request.setRequestMethod(method);
      request.setInstanceFollowRedirects(false); // The token is for this server alone.
      request.setConnectTimeout(SILENCE_MILLIS);
      request.setReadTimeout(SILENCE_MILLIS);
      if (token != null && !token.isBlank()) {
        request.setRequestProperty("Authorization", "Bearer " + token.strip());
      }
      request.setRequestProperty("Accept", "*/*");
      return request;
    } catch (IllegalArgumentException e) {
      // Its own message would quote the token.
      throw new IOException("The address or the token is malformed", e);
    }
  }

  private static void checkStatus(HttpURLConnection request) throws IOException {
    int status = request.getResponseCode();
    if (status / 100 != 2) {
      request.disconnect();
      throw new IOException("It answered " + request.getRequestMethod() + " with " + status);
    }
  }

  private static byte[] bodyOf(HttpURLConnection request) throws IOException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(TRANSFER_SECONDS);
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    byte[] buffer = new byte[1 << 14];
    try (InputStream in = request.getInputStream()) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        body.write(buffer, 0, count);
        if (body.size() > MAX_ENTRY_BYTES || System.nanoTime() - deadline > 0) {
          throw new IOException("An entry is too large or takes too long");
        }
      }
    }
    return body.toByteArray();
  }

  /** Closing a response lets its connection serve the next request. */
  private static void discard(@Nullable InputStream response) throws IOException {
    if (response != null) {
      response.close();
    }
  }

  private static byte[] sealed(String key, byte[] bytes) {
    byte[] digest = Hasher.of("sha256").addField(key).add(bytes).finish();
    byte[] stored = Arrays.copyOf(bytes, bytes.length + DIGEST_BYTES);
    System.arraycopy(digest, 0, stored, bytes.length, DIGEST_BYTES);
    return stored;
  }

  private void fail(String reason) {
    failure.compareAndSet(null, reason);
  }
}
