import static org.apache.tinkerpop.gremlin.process.traversal.AnonymousTraversalSource.traversal;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.exception.ResponseException;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteConnection;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.ReadOnlyStrategy;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.util.ser.Serializers;

/** Usage: java -cp DRIVER.jar JavaDriver.java PORT USER PASSWORD, against a server on loopback. */
@SuppressWarnings("deprecation") // withRemote() is the name that both versions have.
public final class JavaDriver {
  public static void main(String[] arguments) {
    try {
      for (String format : List.of("GRAPHBINARY_V1", "GRAPHSON_V3", "GRAPHSON_V2")) {
        expect(401, statusOf(() -> connect(arguments, format, "wrong").V().toList()));
        GraphTraversalSource g = connect(arguments, format, arguments[2]);
        elementsAndStrategies(g);
        transactions(g);
        values(g, format);
        System.out.println(format + " passed");
      }
    } catch (RuntimeException | AssertionError e) {
      e.printStackTrace();
      System.exit(1);
    }
    System.exit(0);
  }

  private static GraphTraversalSource connect(String[] arguments, String format, String password) {
    Cluster cluster =
        Cluster.build("127.0.0.1")
            .port(Integer.parseInt(arguments[0]))
            .credentials(arguments[1], password)
            .serializer(Serializers.valueOf(format))
            .create();
    return traversal().withRemote(DriverRemoteConnection.using(cluster, "g"));
  }

  private static void elementsAndStrategies(GraphTraversalSource g) {
    String label = UUID.randomUUID().toString();
    Vertex ada = g.addV(label).property("name", "Ada").next();
    Vertex bob = g.addV(label).property("name", "Bob").next();
    g.V(ada).addE("knows").to(bob).iterate();
    expect(List.of("Bob"), g.V(ada.id()).out().values("name").toList());
    SubgraphStrategy part = SubgraphStrategy.build().vertices(__.hasLabel(label)).create();
    expect(2L, g.withStrategies(part).V().count().next());
    expect(500, statusOf(() -> g.withStrategies(ReadOnlyStrategy.instance()).addV().iterate()));
  }

  private static void transactions(GraphTraversalSource g) {
    Object counter = g.addV("counter").property("n", 0).id().next();
    Transaction winner = g.tx();
    Transaction loser = g.tx();
    winner.<GraphTraversalSource>begin().V(counter).property("n", 1).iterate();
    loser.<GraphTraversalSource>begin().V(counter).property("n", 2).iterate();
    expect(0, g.V(counter).values("n").next());
    winner.commit();
    expect(596, statusOf(loser::commit));
    expect(500, statusOf(loser::commit));
    loser.rollback();
    expect(1, g.V(counter).values("n").next());
  }

  private static void values(GraphTraversalSource g, String format) {
    List<Object> values =
        new ArrayList<>(
            List.of(
                true,
                (byte) 1,
                (short) 2,
                3,
                1L << 40,
                1.5f,
                2.5,
                BigInteger.TEN.pow(30),
                new BigDecimal("0.10"),
                'x',
                "Mazatlán",
                UUID.randomUUID(),
                new Date(1000),
                OffsetDateTime.parse("2024-02-29T12:00+01:00"),
                Duration.ofSeconds(90),
                ByteBuffer.wrap(new byte[] {1, 2}),
                new ArrayList<>(List.of(1, "two")),
                new HashMap<>(Map.of("k", 1))));
    if (!format.equals("GRAPHSON_V2")) { // It has no sets.
      values.add(new HashSet<>(List.of(1, 2)));
    }
    for (Object value : values) {
      Object id = g.addV("value").property("v", value).id().next();
      expect(value instanceof ByteBuffer sent ? sent.rewind() : value, g.V(id).values("v").next());
    }
  }

  private static int statusOf(Runnable request) {
    try {
      request.run();
      return 200;
    } catch (RuntimeException e) {
      for (Throwable link = e; link != null; link = link.getCause()) {
        if (link instanceof ResponseException response) {
          return response.getResponseStatusCode().getValue();
        }
      }
      throw e;
    }
  }

  private static void expect(Object expected, Object actual) {
    if (!expected.equals(actual)) {
      throw new AssertionError("Expected " + expected + ", but got " + actual);
    }
  }
}
