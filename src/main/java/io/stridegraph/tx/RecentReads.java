package io.stridegraph.tx;

import io.stridegraph.record.Address;
import io.stridegraph.record.Identity;
import io.stridegraph.record.PropertyValue;
import org.jspecify.annotations.Nullable;

/**
 * The stored vertices and values that one view has decoded last. Standard steps ask about the same
 * few vertices again for each path that reaches them. A snapshot never changes, so nothing here
 * goes stale. The tables have a fixed size, and a short transaction never makes them.
 */
final class RecentReads {
  private static final int SIZE = 1 << 12;
  private static final int READS_BEFORE_TABLES = 1 << 10;
  private static final int MAX_VALUE_BYTES = 64;
  private static final int KEY_SPREAD = 1021;

  private int reads;
  private @Nullable Identity[] vertices = {};
  private long[] owners = {};
  private @Nullable PropertyValue[] properties = {};
  private long[] valueOwners = {};
  private @Nullable Object[] values = {};

  @Nullable Identity vertex(long address) {
    Identity known = vertices.length == 0 ? null : vertices[(int) address & (SIZE - 1)];
    return known != null && known.address() == address ? known : null;
  }

  void noteVertex(Identity vertex) {
    if (hasTables() && !(vertex.id() instanceof String id && id.length() > MAX_VALUE_BYTES)) {
      vertices[(int) vertex.address() & (SIZE - 1)] = vertex;
    }
  }

  /** The one value that a vertex has for a key token, if it is known. */
  @Nullable PropertyValue property(long vertex, int key) {
    int slot = slot(vertex, key);
    return owners.length > 0 && owners[slot] == owner(vertex, key) ? properties[slot] : null;
  }

  void noteProperty(long vertex, int key, PropertyValue only) {
    if (hasTables() && only.encoded().length <= MAX_VALUE_BYTES && only.meta().isEmpty()) {
      owners[slot(vertex, key)] = owner(vertex, key);
      properties[slot(vertex, key)] = only;
    }
  }

  /** Like {@link #property}, decoded. */
  @Nullable Object value(long vertex, int key) {
    int slot = slot(vertex, key);
    return values.length > 0 && valueOwners[slot] == owner(vertex, key) ? values[slot] : null;
  }

  void noteValue(long vertex, int key, @Nullable Object only) {
    boolean isSmallAndImmutable =
        only instanceof String text
            ? text.length() <= MAX_VALUE_BYTES
            : only instanceof Integer || only instanceof Long || only instanceof Double;
    if (isSmallAndImmutable && hasTables()) {
      valueOwners[slot(vertex, key)] = owner(vertex, key);
      values[slot(vertex, key)] = only;
    }
  }

  private boolean hasTables() {
    if (owners.length == 0 && ++reads > READS_BEFORE_TABLES) {
      vertices = new Identity[SIZE];
      owners = new long[SIZE];
      properties = new PropertyValue[SIZE];
      valueOwners = new long[SIZE];
      values = new Object[SIZE];
    }
    return owners.length > 0;
  }

  private static int slot(long vertex, int key) {
    return ((int) vertex + key * KEY_SPREAD) & (SIZE - 1);
  }

  private static long owner(long vertex, int key) {
    return (long) key << Address.BITS | vertex;
  }
}
