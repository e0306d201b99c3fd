package io.stridegraph.benchmarks.social;

import static org.apache.tinkerpop.gremlin.process.traversal.P.gt;
import static org.apache.tinkerpop.gremlin.process.traversal.P.lt;

import io.stridegraph.benchmarks.harness.Bench;
import io.stridegraph.benchmarks.harness.Options;
import io.stridegraph.benchmarks.harness.Result;
import java.nio.file.Path;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.empty.EmptyGraph;

/**
 * The workload in Gremlin. It keeps to what TinkerPop 3.7 has too, since JanusGraph runs on that.
 */
public abstract class GremlinSocialTrial extends SocialTrial {
  private Graph graph = EmptyGraph.instance();
  private GraphTraversalSource g = graph.traversal();

  protected abstract Graph openGraph(Path store, Options options);

  /** Indexes people's names, and the regions of {@code follows} edges where the engine can. */
  protected abstract void createIndexes();

  /** Work that belongs to the load, after its last commit. */
  protected void finishLoad(Options options) {}

  /** The open graph's traversal source. */
  public final GraphTraversalSource g() {
    return g;
  }

  @Override
  protected final void open(Path store, Options options) {
    graph = openGraph(store, options);
    g = graph.traversal();
  }

  @Override
  protected final Result load(SocialGraph social, Bench bench) {
    long start = System.nanoTime();
    createIndexes();
    social.writeTo(new Loader(social.people()));
    finishLoad(bench.options());
    return Result.of("load", Bench.secondsSince(start));
  }

  @Override
  public final void close() {
    try {
      graph.close();
    } catch (Exception e) {
      throw new IllegalStateException("The graph did not close.", e);
    }
  }

  @Override
  public final void endRead() {
    if (durable()) {
      graph.tx().rollback();
    }
  }

  @Override
  public final Object personId(String name) {
    return g.V().has("person", "name", name).next().id();
  }

  @Override
  protected final Object hubId() {
    return g.V(personId(SocialGraph.name(0))).out("follows").next().id();
  }

  @Override
  protected final long seek(Start start) {
    return from(start).<Integer>values("age").next();
  }

  @Override
  protected final long hop1(Start start) {
    long digest = 0;
    for (Object name : from(start).out("knows").values("name").toList()) {
      digest += name.hashCode();
    }
    return digest;
  }

  @Override
  protected final long hop2(Start start) {
    return from(start).out("knows").out("knows").dedup().count().next();
  }

  @Override
  protected final long hop3(Start start) {
    return from(start)
        .out("knows")
        .out("knows")
        .out("knows")
        .has("age", lt(30))
        .dedup()
        .count()
        .next();
  }

  @Override
  protected final long hub(Object hubId, int region) {
    return g.V(hubId)
        .inE("follows")
        .has("region", region)
        .outV()
        .values("age")
        .sum()
        .tryNext()
        .orElse(0)
        .longValue();
  }

  @Override
  protected final long scan() {
    Map<Object, Long> counts =
        g.V().hasLabel("person").has("age", gt(40)).groupCount().by("city").next();
    return counts.entrySet().stream()
        .mapToLong(city -> city.getKey().hashCode() * city.getValue())
        .sum();
  }

  @Override
  protected final long walks() {
    return g.V().hasLabel("person").out("knows").out("knows").has("age", lt(30)).count().next();
  }

  @Override
  protected final void commitEdge(Object fromId, String label, Object toId, String key, int value) {
    try {
      vertex(fromId).addEdge(label, vertex(toId), key, value);
      graph.tx().commit();
    } catch (RuntimeException e) {
      graph.tx().rollback();
      throw e;
    }
  }

  private GraphTraversal<Vertex, Vertex> from(Start start) {
    return start.id() == null ? g.V().has("person", "name", start.name()) : g.V(start.id());
  }

  private Vertex vertex(Object id) {
    return graph.vertices(id).next();
  }

  /** Holds ids and not vertices, as a loader of more than fits in memory would. */
  private final class Loader implements SocialGraph.Sink {
    private final Object[] ids;
    private final int hub;

    Loader(int people) {
      ids = new Object[people + 1];
      hub = people;
    }

    @Override
    public void person(int number, String name, int age, String city) {
      ids[number] = graph.addVertex(T.label, "person", "name", name, "age", age, "city", city).id();
    }

    @Override
    public void hub() {
      ids[hub] = graph.addVertex(T.label, "hub").id();
    }

    @Override
    public void knows(int from, int to, int since) {
      vertex(ids[from]).addEdge("knows", vertex(ids[to]), "since", since);
    }

    @Override
    public void follows(int from, int region) {
      vertex(ids[from]).addEdge("follows", vertex(ids[hub]), "region", region);
    }

    @Override
    public void commit() {
      if (durable()) {
        graph.tx().commit();
      }
    }
  }
}
