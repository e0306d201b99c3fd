package io.stridegraph.server.wire;

import io.netty.buffer.ByteBuf;
import io.stridegraph.server.config.ServerSettings;
import io.stridegraph.server.query.ErrorText;
import io.stridegraph.server.query.Refusal;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONVersion;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.apache.tinkerpop.gremlin.util.ser.GraphSONMessageSerializerV2;
import org.apache.tinkerpop.gremlin.util.ser.GraphSONMessageSerializerV3;
import org.apache.tinkerpop.gremlin.util.ser.GraphSONUntypedMessageSerializerV2;
import org.apache.tinkerpop.gremlin.util.ser.GraphSONUntypedMessageSerializerV3;
import org.apache.tinkerpop.gremlin.util.ser.SerTokens;
import org.jspecify.annotations.Nullable;

/** The formats that the server speaks, by media type. */
public final class Formats {
  public static final String NAMES =
      String.join(
          ", ",
          SerTokens.MIME_GRAPHBINARY_V1,
          SerTokens.MIME_GRAPHSON_V3,
          SerTokens.MIME_GRAPHSON_V3_UNTYPED,
          SerTokens.MIME_GRAPHSON_V2,
          SerTokens.MIME_GRAPHSON_V2_UNTYPED);

  /** These have no reader for an OffsetDateTime, which 3.8 made the type of dates. */
  private static final Pattern DRIVER_WITH_PLAIN_DATES =
      Pattern.compile(" Gremlin-(Python|Javascript|Go)\\.3\\.[0-7]\\.");

  private static final String PLAIN_DATES = "+plain-dates";

  private final Format json;
  private final Map<String, Format> byMediaType;
  private final ServerSettings settings;
  private final boolean plainDates;
  private @Nullable Formats withPlainDates; // Guarded by this.

  public Formats(ServerSettings settings) {
    this(settings, false);
  }

  private Formats(ServerSettings settings, boolean plainDates) {
    json =
        new GraphSonFormat(
            GraphSONVersion.V3_0, GraphSONMessageSerializerV3::new, settings, plainDates);
    byMediaType =
        Map.of(
            SerTokens.MIME_GRAPHBINARY_V1,
            new GraphBinaryFormat(settings, false, plainDates),
            SerTokens.MIME_GRAPHBINARY_V1 + "-stringd",
            new GraphBinaryFormat(settings, true, plainDates),
            SerTokens.MIME_JSON,
            json,
            SerTokens.MIME_GRAPHSON_V3,
            json,
            SerTokens.MIME_GRAPHSON_V3_UNTYPED,
            new GraphSonFormat(
                GraphSONVersion.V3_0, GraphSONUntypedMessageSerializerV3::new, settings, false),
            SerTokens.MIME_GRAPHSON_V2,
            new GraphSonFormat(
                GraphSONVersion.V2_0, GraphSONMessageSerializerV2::new, settings, plainDates),
            SerTokens.MIME_GRAPHSON_V2_UNTYPED,
            new GraphSonFormat(
                GraphSONVersion.V2_0, GraphSONUntypedMessageSerializerV2::new, settings, false));
    this.settings = settings;
    this.plainDates = plainDates;
  }

  /** The formats for the driver that sent this User-Agent header. */
  public Formats forDriver(@Nullable String userAgent) {
    return userAgent != null && DRIVER_WITH_PLAIN_DATES.matcher(userAgent).find()
        ? withPlainDates()
        : this;
  }

  private synchronized Formats withPlainDates() {
    if (withPlainDates == null) {
      withPlainDates = new Formats(settings, true);
    }
    return withPlainDates;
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

  /** The name by which another server finds one of these formats, with {@link #named}. */
  public String nameOf(Format format) {
    for (Map.Entry<String, Format> known : byMediaType.entrySet()) {
      if (known.getValue().equals(format)) {
        return plainDates ? known.getKey() + PLAIN_DATES : known.getKey();
      }
    }
    throw new IllegalArgumentException("The format is not one of these.");
  }

  public Format named(String name) {
    if (name.endsWith(PLAIN_DATES)) {
      return withPlainDates().named(name.substring(0, name.length() - PLAIN_DATES.length()));
    }
    return find(name)
        .orElseThrow(
            () ->
                Refusal.invalid(
                    "The leader does not know the format "
                        + name
                        + ". Run one release on all members."));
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
