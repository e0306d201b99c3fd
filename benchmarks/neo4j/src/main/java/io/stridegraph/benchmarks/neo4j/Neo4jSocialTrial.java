package io.stridegraph.benchmarks.neo4j;

import static io.stridegraph.benchmarks.neo4j.Neo4jStore.id;
import static io.stridegraph.benchmarks.neo4j.Neo4jStore.node;
import static java.util.Objects.requireNonNull;
import static org.neo4j.graphdb.Direction.INCOMING;
import static org.neo4j.graphdb.Direction.OUTGOING;

import io.stridegraph.benchmarks.harness.Bench;
import io.stridegraph.benchmarks.harness.Options;
import io.stridegraph.benchmarks.harness.Result;
import io.stridegraph.benchmarks.social.SocialGraph;
import io.stridegraph.benchmarks.social.SocialTrial;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;

/** The workload as loops over Neo4j's Core API, which is faster than its Cypher. */
public final class Neo4jSocialTrial extends SocialTrial {
  static final RelationshipType KNOWS = RelationshipType.withName("knows");
  private static final RelationshipType FOLLOWS = RelationshipType.withName("follows");
  private static final Label PERSON = Label.label("person");

  private @Nullable Neo4jStore store;

  Neo4jStore store() {
    return requireNonNull(store);
  }

  @Override
  protected void open(Path folder, Options options) {
    store = new Neo4jStore(folder, options);
  }

  @Override
  protected Result load(SocialGraph graph, Bench bench) {
    long start = System.nanoTime();
    store().tx().schema().indexFor(PERSON).on("name").create();
    store().commit();
    store().tx().schema().awaitIndexesOnline(1, TimeUnit.MINUTES);
    store().commit();
    graph.writeTo(new Loader(graph.people()));
    return Result.of("load", Bench.secondsSince(start));
  }

  @Override
  protected void close() {
    store().close();
  }

  @Override
  protected void endRead() {
    store().commit();
  }

  @Override
  protected Long personId(String name) {
    return id(from(new Start(name, null)));
  }

  @Override
  protected Object hubId() {
    return id(
        from(new Start(SocialGraph.name(0), null))
            .getSingleRelationship(FOLLOWS, OUTGOING)
            .getEndNode());
  }

  @Override
  protected long seek(Start start) {
    return age(from(start));
  }

  @Override
  protected long hop1(Start start) {
    long digest = 0;
    try (ResourceIterable<Relationship> edges = from(start).getRelationships(OUTGOING, KNOWS)) {
      for (Relationship edge : edges) {
        digest += edge.getEndNode().getProperty("name").hashCode();
      }
    }
    return digest;
  }

  @Override
  protected long hop2(Start start) {
    return neighbours(neighbours(List.of(from(start)))).size();
  }

  @Override
  protected long hop3(Start start) {
    return neighbours(neighbours(neighbours(List.of(from(start))))).stream()
        .filter(person -> age(person) < 30)
        .count();
  }

  @Override
  protected long hub(Object hubId, int region) {
    long sum = 0;
    try (ResourceIterable<Relationship> edges =
        node(store().tx(), (Long) hubId).getRelationships(INCOMING, FOLLOWS)) {
      for (Relationship edge : edges) {
        sum += (Integer) edge.getProperty("region") == region ? age(edge.getStartNode()) : 0;
      }
    }
    return sum;
  }

  @Override
  protected long scan() {
    Map<Object, Long> counts = new HashMap<>();
    try (ResourceIterator<Node> people = store().tx().findNodes(PERSON)) {
      people.forEachRemaining(
          person -> {
            if (age(person) > 40) {
              counts.merge(person.getProperty("city"), 1L, Long::sum);
            }
          });
    }
    return counts.entrySet().stream()
        .mapToLong(city -> city.getKey().hashCode() * city.getValue())
        .sum();
  }

  /** Counts by the middle of each walk, and so never lists the walks. */
  @Override
  protected long walks() {
    long walks = 0;
    try (ResourceIterator<Node> people = store().tx().findNodes(PERSON)) {
      while (people.hasNext() && !Thread.currentThread().isInterrupted()) {
        Node middle = people.next();
        try (ResourceIterable<Relationship> edges = middle.getRelationships(OUTGOING, KNOWS)) {
          long young = edges.stream().filter(edge -> age(edge.getEndNode()) < 30).count();
          walks += young == 0 ? 0 : young * middle.getDegree(KNOWS, INCOMING);
        }
      }
    }
    return walks;
  }

  @Override
  protected void commitEdge(Object fromId, String label, Object toId, String key, int value) {
    try (Transaction tx = store().begin()) {
      node(tx, (Long) fromId)
          .createRelationshipTo(node(tx, (Long) toId), RelationshipType.withName(label))
          .setProperty(key, value);
      tx.commit();
    }
  }

  private Node from(Start start) {
    Transaction tx = store().tx();
    return start.id() instanceof Long id ? node(tx, id) : tx.findNode(PERSON, "name", start.name());
  }

  private static int age(Node person) {
    return (Integer) person.getProperty("age");
  }

  private static Set<Node> neighbours(Collection<Node> people) {
    Set<Node> found = new HashSet<>();
    for (Node person : people) {
      try (ResourceIterable<Relationship> edges = person.getRelationships(OUTGOING, KNOWS)) {
        edges.forEach(edge -> found.add(edge.getEndNode()));
      }
    }
    return found;
  }

  private final class Loader implements SocialGraph.Sink {
    private final long[] ids;
    private long hubId;

    Loader(int people) {
      ids = new long[people];
    }

    @Override
    public void person(int number, String name, int age, String city) {
      Node person = store().tx().createNode(PERSON);
      person.setProperty("name", name);
      person.setProperty("age", age);
      person.setProperty("city", city);
      ids[number] = id(person);
    }

    @Override
    public void hub() {
      hubId = id(store().tx().createNode(Label.label("hub")));
    }

    @Override
    public void knows(int from, int to, int since) {
      link(ids[from], KNOWS, ids[to]).setProperty("since", since);
    }

    @Override
    public void follows(int from, int region) {
      link(ids[from], FOLLOWS, hubId).setProperty("region", region);
    }

    @Override
    public void commit() {
      store().commit();
    }

    private Relationship link(long from, RelationshipType type, long to) {
      Transaction tx = store().tx();
      return node(tx, from).createRelationshipTo(node(tx, to), type);
    }
  }
}
