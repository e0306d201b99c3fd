package io.stridegraph.server.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * The explorer's page, from the resources under {@code /explorer/}. The files are the same on every
 * server and hold no data, so they need no login.
 */
final class ExplorerFiles {
  static final String ROOT = "/explorer";

  private static final String INDEX = ROOT + "/index.html";

  /** No name starts with a dot, so no path leads out of the folder. */
  private static final Pattern FILE = Pattern.compile(ROOT + "/(?:\\w[\\w.-]*/){0,5}\\w[\\w.-]*");

  private static final String SCRIPT = "text/javascript";
  private static final Map<String, String> MEDIA_TYPES =
      Map.of(
          "html", "text/html",
          "css", "text/css",
          "svg", "image/svg+xml",
          "js", SCRIPT,
          "mjs", SCRIPT);

  /** Holds only files that exist, so requests cannot make it grow past the page's size. */
  private static final Map<String, HttpReply> READ = new ConcurrentHashMap<>();

  private ExplorerFiles() {}

  static boolean covers(String path) {
    return path.equals(ROOT) || path.startsWith(ROOT + "/");
  }

  static Optional<HttpReply> find(String path) {
    return Optional.ofNullable(
        READ.computeIfAbsent(path.equals(ROOT + "/") ? INDEX : path, ExplorerFiles::read));
  }

  /** Returns the headers that keep the page from being framed, and from running others' code. */
  static Map<String, String> headers() {
    return Policy.HEADERS;
  }

  private static @Nullable HttpReply read(String path) {
    String type = MEDIA_TYPES.get(StringUtils.substringAfterLast(path, "."));
    if (!FILE.matcher(path).matches() || type == null) {
      return null;
    }
    try (InputStream bytes = ExplorerFiles.class.getResourceAsStream(path)) {
      return bytes == null
          ? null
          : new HttpReply(
              HttpURLConnection.HTTP_OK,
              type + "; charset=utf-8",
              new String(bytes.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Apart, so that a server whose page nobody opens does not read it. */
  private static final class Policy {
    static final Map<String, String> HEADERS =
        Map.of(
            "content-security-policy",
            String.join(
                "; ",
                "default-src 'none'",
                "script-src 'self' 'sha256-" + importMapDigest() + "'",
                "style-src 'self'",
                "img-src 'self'",
                "connect-src 'self'",
                "base-uri 'none'",
                "form-action 'none'",
                "frame-ancestors 'none'",
                // The browser then refuses to parse any string as markup.
                "require-trusted-types-for 'script'",
                "trusted-types layout-worker"),
            "x-frame-options",
            "DENY",
            "referrer-policy",
            "no-referrer",
            "cross-origin-opener-policy",
            "same-origin",
            "cross-origin-resource-policy",
            "same-origin");

    /** An import map cannot be a file of its own, so the policy names its text. */
    private static String importMapDigest() {
      String map =
          StringUtils.substringBetween(
              find(INDEX).orElseThrow().body(), "<script type=\"importmap\">", "</script>");
      try {
        // A browser hashes the text with its line ends made into line feeds.
        byte[] text = map.replace("\r\n", "\n").getBytes(UTF_8);
        return Base64.getEncoder()
            .encodeToString(MessageDigest.getInstance("SHA-256").digest(text));
      } catch (NoSuchAlgorithmException e) {
        throw new AssertionError(e);
      }
    }
  }
}
