package io.stridegraph.record;

import io.stridegraph.value.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One property, apart from any store. Never changed once made.
 *
 * @param encoded the value, as {@link Values#encode} gives it
 * @param serial tells the properties of vertices apart, and is their id unless one was supplied;
 *     {@link #NO_SERIAL} for any other property
 * @param suppliedId the encoded id that the user gave a vertex property
 * @param meta the properties of a vertex property
 */
public record PropertyValue(
    String key,
    byte[] encoded,
    long serial,
    byte @Nullable [] suppliedId,
    List<PropertyValue> meta) {

  public static final long NO_SERIAL = 0;

  /** A property of an edge or of a vertex property, or a variable. */
  public static PropertyValue plain(String key, byte[] encoded) {
    return new PropertyValue(key, encoded, NO_SERIAL, null, List.of());
  }

  /** Decodes the value afresh, so that the caller may change it. */
  public @Nullable Object value() {
    return Values.decode(encoded, 0);
  }

  public PropertyValue withMeta(List<PropertyValue> newMeta) {
    return new PropertyValue(key, encoded, serial, suppliedId, List.copyOf(newMeta));
  }
}
