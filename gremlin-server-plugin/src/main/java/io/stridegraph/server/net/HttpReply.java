package io.stridegraph.server.net;

/** What a route answers to GET. */
public record HttpReply(int status, String contentType, String body) {
  /** Returns one line of plain text. */
  public static HttpReply text(int status, String line) {
    return new HttpReply(status, "text/plain; charset=utf-8", line + "\n");
  }
}
