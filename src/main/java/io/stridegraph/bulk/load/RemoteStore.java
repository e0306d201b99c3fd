package io.stridegraph.bulk.load;

import io.stridegraph.admin.Progress;
import io.stridegraph.admin.socket.Holder;
import io.stridegraph.admin.socket.Wire;
import io.stridegraph.bulk.store.EdgeData;
import io.stridegraph.error.StrideException;
import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.PropertyValue;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A database that a server holds, written in one transaction through the socket in its directory.
 * The importing process reads the files, and the server sees only elements. Calls that return
 * nothing travel with the next one that does. {@link RemoteLoad} is the server's side.
 */
final class RemoteStore implements Target {
  /** The methods of {@link Target} on the wire. A call is a list of the name and the arguments. */
  enum Call {
    FIND,
    ADD_VERTEX,
    ADD_EDGE,
    VERTEX_LABEL,
    VERTEX_PROPERTIES,
    EDGE,
    ADD_PROPERTIES,
    NEXT_PROPERTY_SERIAL,
    COMMIT
  }

  private static final int MOST_HELD_BYTES = 64 << 10;
  private static final int BYTES_PER_CALL = 64;

  private final Holder holder;
  private final Wire wire;
  private final List<Object> held = new ArrayList<>();
  private long heldBytes;

  /** Grows with the server's transaction, which is bounded. */
  private final Map<Object, Long> vertices = new HashMap<>();

  /** Waits until the server has begun the transaction. */
  RemoteStore(Holder holder, Wire wire) {
    this.holder = holder;
    this.wire = wire;
    var unused = holder.result(wire, Progress.NONE);
  }

  @Override
  public long find(ElementKind kind, Object id) {
    Long known = kind == ElementKind.VERTEX ? vertices.get(id) : null;
    if (known != null) {
      return known;
    }
    long address = (Long) ask(Call.FIND, kind.name(), id);
    if (kind == ElementKind.VERTEX && address != Address.NONE) {
      vertices.put(id, address);
    }
    return address;
  }

  @Override
  public long addVertex(@Nullable Object id, String label, List<PropertyValue> properties) {
    long address = (Long) ask(Call.ADD_VERTEX, id, label, toLists(properties));
    if (id != null) {
      vertices.put(id, address);
    }
    return address;
  }

  @Override
  public void addEdge(@Nullable Object id, EdgeData edge, long position) {
    tell(edge.properties(), Call.ADD_EDGE, id, toList(edge));
  }

  @Override
  public String vertexLabel(long vertex) {
    return (String) ask(Call.VERTEX_LABEL, vertex);
  }

  @Override
  public boolean setVertexLabel(long vertex, String label) {
    return false;
  }

  @Override
  public List<PropertyValue> vertexProperties(long vertex) {
    return propertiesOf(ask(Call.VERTEX_PROPERTIES, vertex));
  }

  @Override
  public EdgeData edge(long address) {
    return edgeOf(ask(Call.EDGE, address));
  }

  @Override
  public void addProperties(ElementKind kind, long address, List<PropertyValue> added) {
    tell(added, Call.ADD_PROPERTIES, kind.name(), address, toLists(added));
  }

  @Override
  public long nextPropertySerial(@Nullable Object suppliedId) {
    return (Long) ask(Call.NEXT_PROPERTY_SERIAL, suppliedId);
  }

  void commit() {
    hold(Call.COMMIT);
    try {
      wire.send(held.toArray());
      wire.setPatience(Duration.ZERO);
      List<?> answer = wire.receive();
      if (Wire.FAILURE.equals(answer.get(0))) {
        throw new StrideException((String) answer.get(1));
      }
    } catch (IOException e) {
      throw new StrideException(
          "The server stopped answering during the commit, so the import is stored wholly or not at all. Look with `stride info` before you run it again.",
          e);
    }
  }

  private void tell(List<PropertyValue> payload, Call call, @Nullable Object... arguments) {
    hold(call, arguments);
    heldBytes += BYTES_PER_CALL + payload.stream().mapToLong(p -> p.encoded().length).sum();
    if (heldBytes > MOST_HELD_BYTES) {
      var unused = exchange();
    }
  }

  private Object ask(Call call, @Nullable Object... arguments) {
    hold(call, arguments);
    return exchange();
  }

  private void hold(Call call, @Nullable Object... arguments) {
    held.add(List.of(call.name(), Arrays.asList(arguments)));
  }

  private Object exchange() {
    try {
      wire.send(held.toArray());
    } catch (IOException e) {
      throw new StrideException(
          "The server stopped answering: " + e.getMessage() + ". Nothing was imported.", e);
    }
    held.clear();
    heldBytes = 0;
    return holder.result(wire, Progress.NONE);
  }

  static List<Object> toList(EdgeData edge) {
    return List.of(edge.from(), edge.to(), edge.label(), toLists(edge.properties()));
  }

  static EdgeData edgeOf(Object list) {
    List<?> parts = (List<?>) list;
    return new EdgeData(
        (Long) parts.get(0),
        (Long) parts.get(1),
        (String) parts.get(2),
        propertiesOf(parts.get(3)));
  }

  static List<?> toLists(List<PropertyValue> properties) {
    return properties.stream()
        .map(
            p -> Arrays.asList(p.key(), p.encoded(), p.serial(), p.suppliedId(), toLists(p.meta())))
        .toList();
  }

  static List<PropertyValue> propertiesOf(Object lists) {
    return ((List<?>) lists)
        .stream()
            .map(list -> (List<?>) list)
            .map(
                parts ->
                    new PropertyValue(
                        (String) parts.get(0),
                        (byte[]) parts.get(1),
                        (Long) parts.get(2),
                        (byte[]) parts.get(3),
                        propertiesOf(parts.get(4))))
            .toList();
  }
}
