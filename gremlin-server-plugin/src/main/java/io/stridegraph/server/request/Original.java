package io.stridegraph.server.request;

/**
 * A request as its client sent it, so that another server can read it and answer in kind.
 *
 * @param requestFormat the name of the format of the bytes, or {@link #PLAIN_JSON}
 * @param overHttp whether the answer must be one message
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
public record Original(String requestFormat, byte[] bytes, String answerFormat, boolean overHttp) {

  /** The JSON object that people write by hand. */
  public static final String PLAIN_JSON = "";
}
