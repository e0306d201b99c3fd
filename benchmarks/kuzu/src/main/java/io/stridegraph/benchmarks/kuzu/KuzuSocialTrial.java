package io.stridegraph.benchmarks.kuzu;

import static io.stridegraph.benchmarks.kuzu.KuzuSession.column;
import static java.util.Objects.requireNonNull;

import com.kuzudb.Database;
import io.stridegraph.benchmarks.harness.Bench;
import io.stridegraph.benchmarks.harness.Options;
import io.stridegraph.benchmarks.harness.Result;
import io.stridegraph.benchmarks.social.SocialCsv;
import io.stridegraph.benchmarks.social.SocialGraph;
import io.stridegraph.benchmarks.social.SocialTrial;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The workload in Kuzu's Cypher, loaded from CSV. A vertex's name is its primary key and its id.
 */
public final class KuzuSocialTrial extends SocialTrial {
  private static final long MAXIMUM_SIZE_BYTES = 1L << 36;
  private static final long DEFAULT_CHECKPOINT_THRESHOLD = -1;
  private static final String START = "MATCH (a:person {name: $name})";
  private static final String HOP = "-[:knows]->(:person)";

  private record Open(Database database, KuzuSession reader, KuzuSession writer) {}

  private @Nullable Open open;

  @Override
  protected void open(Path store, Options options) {
    try {
      Files.createDirectories(store);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Database database = database(store, options);
    open = new Open(database, new KuzuSession(database), new KuzuSession(database));
  }

  static Database database(Path folder, Options options) {
    return new Database(
        folder.resolve("graph.kuzu").toString(),
        options.cacheBytes(),
        true,
        false,
        MAXIMUM_SIZE_BYTES,
        true,
        DEFAULT_CHECKPOINT_THRESHOLD);
  }

  @Override
  protected Result load(SocialGraph graph, Bench bench) throws IOException {
    SocialCsv files = SocialCsv.write(graph, bench.scratch());
    KuzuSession session = requireNonNull(open).writer();
    long start = System.nanoTime();
    session.update("CREATE NODE TABLE person(name STRING PRIMARY KEY, age INT32, city STRING)");
    session.update("CREATE NODE TABLE hub(name STRING PRIMARY KEY)");
    session.update("CREATE REL TABLE knows(FROM person TO person, since INT32)");
    session.update("CREATE REL TABLE follows(FROM person TO hub, region INT32)");
    session.update(copy("person", files.people()));
    session.update(copy("hub", files.hub()));
    session.update(copy("knows", files.knows()));
    session.update(copy("follows", files.follows()));
    return Result.of("load-csv", Bench.secondsSince(start));
  }

  static String copy(String table, Path file) {
    String quoted = file.toString().replace("\\", "\\\\").replace("'", "\\'");
    return "COPY " + table + " FROM '" + quoted + "' (header = false)";
  }

  @Override
  protected void close() {
    Open closing = requireNonNull(open);
    closing.reader().close();
    closing.writer().close();
    closing.database().close();
  }

  /** Each statement is a transaction of its own. */
  @Override
  protected void endRead() {}

  @Override
  protected Object personId(String name) {
    return name;
  }

  @Override
  protected Object hubId() {
    return SocialCsv.HUB_NAME;
  }

  @Override
  protected long seek(Start start) {
    return query(START + " RETURN a.age", Map.of("name", start.name()));
  }

  @Override
  protected long hop1(Start start) {
    return query(START + "-[:knows]->(b:person) RETURN b.name", Map.of("name", start.name()));
  }

  @Override
  protected long hop2(Start start) {
    return query(
        START + HOP + "-[:knows]->(c:person) RETURN count(DISTINCT id(c))",
        Map.of("name", start.name()));
  }

  @Override
  protected long hop3(Start start) {
    return query(
        START + HOP + HOP + "-[:knows]->(d:person) WHERE d.age < 30 RETURN count(DISTINCT id(d))",
        Map.of("name", start.name()));
  }

  @Override
  protected long hub(Object hubId, int region) {
    return query(
        "MATCH (h:hub {name: $name})<-[f:follows]-(p:person) WHERE f.region = $region RETURN sum(p.age)",
        Map.of("name", hubId, "region", region));
  }

  @Override
  protected long scan() {
    return requireNonNull(open)
        .reader()
        .sum(
            "MATCH (p:person) WHERE p.age > 40 RETURN p.city, count(*)",
            Map.of(),
            row -> column(row, 0) * column(row, 1));
  }

  @Override
  protected long walks() {
    return query(
        "MATCH (:person)" + HOP + "-[:knows]->(c:person) WHERE c.age < 30 RETURN count(*)",
        Map.of());
  }

  /** Kuzu allows one writing transaction at a time, and refuses a second rather than queue it. */
  @Override
  protected synchronized void commitEdge(
      Object fromId, String label, Object toId, String key, int value) {
    String table = toId.equals(SocialCsv.HUB_NAME) ? "hub" : "person";
    String cypher =
        START
            + ", (b:"
            + table
            + " {name: $other}) CREATE (a)-[:"
            + label
            + " {"
            + key
            + ": $value}]->(b)";
    requireNonNull(open)
        .writer()
        .sum(cypher, Map.of("name", fromId, "other", toId, "value", value), row -> 0);
  }

  private long query(String cypher, Map<String, Object> parameters) {
    return requireNonNull(open).reader().sum(cypher, parameters, row -> column(row, 0));
  }
}
