package io.stridegraph.server.wire;

import io.netty.buffer.ByteBuf;
import io.stridegraph.server.config.ServerSettings;
import io.stridegraph.server.query.ErrorText;
import io.stridegraph.server.query.Refusal;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.apache.tinkerpop.gremlin.util.ser.GraphSONMessageSerializerV3;
import org.apache.tinkerpop.gremlin.util.ser.GraphSONUntypedMessageSerializerV3;
import org.apache.tinkerpop.gremlin.util.ser.SerTokens;

/** The formats that the server speaks, by media type. */
public final class Formats {
  public static final String NAMES =
      String.join(
          ", ",
          SerTokens.MIME_GRAPHBINARY_V1,
          SerTokens.MIME_GRAPHSON_V3,
          SerTokens.MIME_GRAPHSON_V3_UNTYPED);

  private final Format json;
  private final Map<String, Format> byMediaType;

  public Formats(ServerSettings settings) {
    json = new GraphSonFormat(GraphSONMessageSerializerV3::new, settings);
    byMediaType =
        Map.of(
            SerTokens.MIME_GRAPHBINARY_V1,
            new GraphBinaryFormat(settings, false),
            SerTokens.MIME_GRAPHBINARY_V1 + "-stringd",
            new GraphBinaryFormat(settings, true),
            SerTokens.MIME_JSON,
            json,
            SerTokens.MIME_GRAPHSON_V3,
            json,
            SerTokens.MIME_GRAPHSON_V3_UNTYPED,
            new GraphSonFormat(GraphSONUntypedMessageSerializerV3::new, settings));
  }

  /** GraphSON 3, for a client that names no format. */
  public Format json() {
    return json;
  }

  public Optional<Format> find(String mediaType) {
    Format exact = byMediaType.get(mediaType);
    if (exact != null) {
      return Optional.of(exact);
    }
    String plain =
        mediaType.toLowerCase(Locale.ROOT).replace(" ", "").replaceAll(";(charset|q)=[^;]*", "");
    return Optional.ofNullable(byMediaType.get(plain));
  }

  /** Reads the media type that a driver puts before a request, behind one byte of length. */
  public static String readMediaType(ByteBuf bytes) {
    int length = bytes.isReadable() ? bytes.readUnsignedByte() : 0;
    return bytes
        .readCharSequence(Math.min(length, bytes.readableBytes()), StandardCharsets.US_ASCII)
        .toString();
  }

  /** Words a failure to decode. A guard's refusal comes out as it is, however it was wrapped. */
  static Refusal malformed(String format, Throwable failure) {
    Refusal refusal = ExceptionUtils.throwableOfType(failure, Refusal.class);
    return refusal != null
        ? refusal
        : new Refusal(
            ResponseStatusCode.REQUEST_ERROR_MALFORMED_REQUEST,
            "The request is not valid %s: %s"
                .formatted(format, ErrorText.of(failure).lines().findFirst().orElse("")));
  }
}
