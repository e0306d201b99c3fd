package io.stridegraph.benchmarks.social;

import io.stridegraph.benchmarks.harness.Bench;
import io.stridegraph.benchmarks.harness.Folders;
import io.stridegraph.benchmarks.harness.KeptStore;
import io.stridegraph.benchmarks.harness.Options;
import io.stridegraph.benchmarks.harness.Result;
import io.stridegraph.benchmarks.harness.Trial;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The workload's cases, run in the same way on every engine. A subclass says how its engine answers
 * each query; an answer that is not a number is returned as a digest that ignores order.
 */
public abstract class SocialTrial implements Trial {
  private static final int STARTS = 20_000;
  private static final int HOP3_STARTS = 100;
  private static final int WRITERS = 16;

  /** Where a query starts: at the id if there is one, or else by a search for the name. */
  public record Start(String name, @Nullable Object id) {}

  /** A case that only reads: how many inputs it has, and what answers one. */
  public record Query(int inputs, IntToLongFunction operation) {}

  /** Opens the store, which is empty if the folder does not exist. */
  protected abstract void open(Path store, Options options);

  /** Makes the schema and loads the graph into the open, empty store. */
  protected abstract Result load(SocialGraph graph, Bench bench) throws IOException;

  protected abstract void close();

  /** Ends this thread's reading transaction, if it has one. */
  protected abstract void endRead();

  protected abstract Object personId(String name);

  protected abstract Object hubId();

  protected abstract long seek(Start start);

  /** The sum of the hash codes of the neighbours' names. */
  protected abstract long hop1(Start start);

  protected abstract long hop2(Start start);

  protected abstract long hop3(Start start);

  protected abstract long hub(Object hubId, int region);

  /** The sum over the cities of the name's hash code times the count. */
  protected abstract long scan();

  protected abstract long walks();

  /** Adds one edge in a durable transaction of its own. Many threads call this at once. */
  protected abstract void commitEdge(
      Object fromId, String label, Object toId, String key, int value);

  /** Whether the engine keeps its graph on disk and has transactions. */
  protected boolean durable() {
    return true;
  }

  /** Makes the engine usable again after a query of its was interrupted. */
  protected void recover(Path store, Options options) {
    endRead();
  }

  /** Records {@code load-csv}, for an engine that has a bulk import beside its {@link #load}. */
  protected void measureImport(Bench bench) throws IOException {}

  /** Leaves the engine open on the loaded graph: reopened, if it is durable. */
  public final void loadAndOpen(Bench bench) throws IOException {
    Path store = store(bench);
    SocialGraph graph = new SocialGraph(bench.options().scale);
    KeptStore kept = new KeptStore(bench, "social-" + graph.people());
    if (!durable()) {
      open(store, bench.options());
      bench.record(load(graph, bench));
      return;
    }
    if (kept.exists()) {
      bench.record(kept.restore(store));
    } else {
      open(store, bench.options());
      Result load = load(graph, bench);
      bench.record(load);
      close();
      kept.keep(store, load);
    }
    bench.record(Result.of("disk", (double) Folders.sizeBytes(store)));
    open(store, bench.options());
  }

  @Override
  public final void run(Bench bench) throws IOException, InterruptedException {
    measureImport(bench);
    loadAndOpen(bench);
    queries(bench).forEach((name, query) -> time(bench, name, query.inputs(), query.operation()));
    if (durable()) {
      Start[] starts = starts(bench);
      write(bench, starts, idsOf(starts), hubId());
    }
    close();
  }

  /** The cases that only read, in the order of the report. The graph must be open. */
  public final Map<String, Query> queries(Bench bench) {
    Start[] byName = starts(bench);
    Object[] ids = idsOf(byName);
    Start[] byId = new Start[STARTS];
    Arrays.setAll(byId, i -> new Start(byName[i].name(), ids[i]));
    Object hub = hubId();
    endRead();

    Map<String, Query> queries = new LinkedHashMap<>();
    queries.put("seek", new Query(STARTS, i -> seek(byName[i])));
    queries.put("hop1", new Query(5_000, i -> hop1(byName[i])));
    queries.put("hop2", new Query(1_000, i -> hop2(byName[i])));
    queries.put("hop3", new Query(HOP3_STARTS, i -> hop3(byName[i])));
    queries.put("hop2-id", new Query(1_000, i -> hop2(byId[i])));
    queries.put("hop3-id", new Query(HOP3_STARTS, i -> hop3(byId[i])));
    queries.put("hub", new Query(25, i -> hub(hub, i * SocialGraph.REGIONS / 25)));
    queries.put("scan", new Query(1, i -> scan()));
    queries.put("walks", new Query(1, i -> walks()));
    return queries;
  }

  private static Start[] starts(Bench bench) {
    return Arrays.stream(new SocialGraph(bench.options().scale).randomPeople(STARTS))
        .mapToObj(person -> new Start(SocialGraph.name(person), null))
        .toArray(Start[]::new);
  }

  private Object[] idsOf(Start[] starts) {
    return Arrays.stream(starts).map(start -> personId(start.name())).toArray();
  }

  private void write(Bench bench, Start[] starts, Object[] ids, Object hub)
      throws IOException, InterruptedException {
    endRead();
    Runnable addKnows = () -> commitEdge(any(ids), "knows", any(ids), "since", 2026);
    if (bench.options().wants("hop3-writer")) {
      PacedWriter writer = PacedWriter.start(addKnows);
      // Each query has a transaction of its own, so that it must see the newest edges.
      Result result =
          bench.timeUnchecked(
              "hop3-writer",
              HOP3_STARTS,
              i -> {
                long answer = hop3(starts[i]);
                endRead();
                return answer;
              });
      bench.record(result.withNote(writer.finish()));
      if (result.overBudget()) {
        recover(store(bench), bench.options());
      }
    }
    BareSync.measure(bench);
    bench.rate("commit1", 1, addKnows);
    bench.rate("commit16", WRITERS, addKnows);
    bench.rate(
        "commit16hub",
        WRITERS,
        () ->
            commitEdge(
                any(ids),
                "follows",
                hub,
                "region",
                ThreadLocalRandom.current().nextInt(SocialGraph.REGIONS)));
  }

  private void time(Bench bench, String name, int inputs, IntToLongFunction query) {
    if (!bench.time(name, inputs, query, this::endRead)) {
      recover(store(bench), bench.options());
    }
  }

  private static Path store(Bench bench) {
    return bench.scratch().resolve("store");
  }

  private static Object any(Object[] ids) {
    return ids[ThreadLocalRandom.current().nextInt(ids.length)];
  }
}
