package io.stridegraph.bulk.load;

import io.stridegraph.admin.socket.Wire;
import io.stridegraph.bulk.load.RemoteStore.Call;
import io.stridegraph.error.ConflictException;
import io.stridegraph.error.ConstraintException;
import io.stridegraph.error.StrideException;
import io.stridegraph.error.TransactionTooLargeException;
import io.stridegraph.record.ElementKind;
import io.stridegraph.tx.Database;
import java.io.IOException;
import java.util.List;

/** A server's side of an import: it carries out the calls of a {@link RemoteStore}. */
public final class RemoteLoad {
  /** The request's name on the socket. */
  public static final String REQUEST = "import";

  private static final Boolean DONE = true;

  private RemoteLoad() {}

  /** Returns after the commit or a failure. If the other end goes away, nothing is stored. */
  public static void serve(Database database, Wire wire) throws IOException {
    var unused = database.requireWritable();
    try (LiveStore store = new LiveStore(database, Long.MAX_VALUE)) {
      wire.send(Wire.RESULT, DONE);
      for (Call call = null; call != Call.COMMIT; ) {
        Object result = DONE;
        for (Object item : wire.receive()) {
          List<?> parts = (List<?>) item;
          call = Call.valueOf((String) parts.get(0));
          result = carryOut(store, call, (List<?>) parts.get(1));
        }
        wire.send(Wire.RESULT, result);
      }
    } catch (TransactionTooLargeException e) {
      throw new StrideException(
          "The import is too large for one transaction of the server that holds the database (stride.maxTransactionSize). Nothing was imported. Split the files, or stop the server and import again.",
          e);
    } catch (ConstraintException | ConflictException e) {
      throw new StrideException(e.getMessage() + " Nothing was imported.", e);
    }
  }

  private static Object carryOut(LiveStore store, Call call, List<?> given) {
    return switch (call) {
      case FIND -> store.find(ElementKind.valueOf((String) given.get(0)), given.get(1));
      case ADD_VERTEX ->
          store.addVertex(
              given.get(0), (String) given.get(1), RemoteStore.propertiesOf(given.get(2)));
      case ADD_EDGE -> {
        store.addEdge(given.get(0), RemoteStore.edgeOf(given.get(1)), 0);
        yield DONE;
      }
      case VERTEX_LABEL -> store.vertexLabel((Long) given.get(0));
      case VERTEX_PROPERTIES -> RemoteStore.toLists(store.vertexProperties((Long) given.get(0)));
      case EDGE -> RemoteStore.toList(store.edge((Long) given.get(0)));
      case ADD_PROPERTIES -> {
        store.addProperties(
            ElementKind.valueOf((String) given.get(0)),
            (Long) given.get(1),
            RemoteStore.propertiesOf(given.get(2)));
        yield DONE;
      }
      case NEXT_PROPERTY_SERIAL -> store.nextPropertySerial(given.get(0));
      case COMMIT -> {
        store.commit();
        yield DONE;
      }
    };
  }
}
