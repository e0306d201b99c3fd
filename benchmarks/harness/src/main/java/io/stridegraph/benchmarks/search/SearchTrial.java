package io.stridegraph.benchmarks.search;

import io.stridegraph.benchmarks.harness.Bench;
import io.stridegraph.benchmarks.harness.Result;
import io.stridegraph.benchmarks.harness.Trial;
import io.stridegraph.benchmarks.social.PacedWriter;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * The cases that every engine runs. Documents are numbered from 0. Each search is a transaction of
 * its own, and gives the numbers of the best ten.
 */
public abstract class SearchTrial implements Trial {
  /** Of a hundred of the true nearest, so many may be missed. */
  public static final int MOST_MISSED = 5;

  protected static final int DIMENSIONS = Library.DIMENSIONS;
  protected static final int LIMIT = 10;

  private static final int QUERIES = 200;
  private static final int DOCUMENTS_PER_COMMIT = 2000;
  private static final int COMMITS_PER_SECOND = 100;
  private static final int MOST_CANDIDATES = 2000;

  /** Vectors to search for, and the true answers. */
  protected static final class Targets {
    private final Library library;
    private final List<float[]> vectors;

    private Targets(Library library) {
      this.library = library;
      vectors = Stream.generate(library::nextVector).limit(QUERIES).toList();
    }

    public float[] get(int number) {
      return vectors.get(number);
    }

    private List<Set<Integer>> truth(IntPredicate filter) {
      return vectors.stream().map(target -> library.nearest(target, LIMIT, filter)).toList();
    }

    private double missed(List<Set<Integer>> truth, Function<float[], List<Integer>> search) {
      long found = 0;
      for (int i = 0; i < QUERIES; i++) {
        found += search.apply(get(i)).stream().filter(truth.get(i)::contains).count();
      }
      return 100 - 100.0 * found / truth.stream().mapToInt(Set::size).sum();
    }

    /** Records how many of a hundred of the true nearest a search misses. */
    public void recordMissed(
        Bench bench, String name, IntPredicate filter, Function<float[], List<Integer>> search) {
      if (bench.options().wants(name)) {
        bench.record(Result.of(name, missed(truth(filter), search)));
      }
    }

    /** Replaces the vector of a document, in the true answers too. */
    public float[] replace(int document) {
      return library.assignVector(document);
    }

    public int documents() {
      return library.size();
    }
  }

  protected abstract void open(Bench bench);

  protected abstract void add(int number, String text, float[] vector);

  protected abstract void commit();

  /** Commits a new text for a document. It is called by another thread. */
  protected abstract void rewrite(int number, String text);

  /** Returns when the index is ready. */
  protected abstract void createTextIndex();

  /** Returns when the index is ready. */
  protected abstract void createVectorIndex();

  protected abstract List<Integer> text(String query);

  /** The engine keeps so many candidates while it searches. */
  protected abstract List<Integer> vector(float[] target, int candidates);

  /** The cases that only this engine has. */
  protected void runOwnCases(Bench bench, Targets targets) {}

  protected abstract void close();

  @Override
  public final void run(Bench bench) throws InterruptedException {
    Library library = new Library(bench.options().scale);
    open(bench);
    for (int number = 0; number < library.size(); number++) {
      add(number, library.nextText(), library.assignVector(number));
      if ((number + 1) % DOCUMENTS_PER_COMMIT == 0) {
        commit();
      }
    }
    commit();
    List<String> queries = Stream.generate(library::nextQuery).limit(10 * QUERIES).toList();
    List<String> texts = Stream.generate(library::nextText).limit(QUERIES).toList();
    Targets targets = new Targets(library);

    timeOnce(bench, "build-text", this::createTextIndex);
    timeQueries(bench, "text", queries.size(), i -> text(queries.get(i)).size(), "");
    if (bench.options().wants("text-writer")) {
      timeBesideWriter(bench, queries, texts, library.size());
    }
    timeOnce(bench, "build-vector", this::createVectorIndex);
    timeAtRecall(bench, targets);
    runOwnCases(bench, targets);
    close();
  }

  private static void timeOnce(Bench bench, String name, Runnable work) {
    long start = System.nanoTime();
    work.run();
    bench.record(Result.of(name, Bench.secondsSince(start)));
  }

  private void timeBesideWriter(
      Bench bench, List<String> queries, List<String> texts, int documents)
      throws InterruptedException {
    Random random = new Random(1);
    Runnable change =
        () -> rewrite(random.nextInt(documents), texts.get(random.nextInt(texts.size())));
    PacedWriter writer = PacedWriter.start(change, COMMITS_PER_SECOND);
    // Short rounds, since each search may have changes to take in.
    double seconds =
        bench.timeUnchecked("text-writer", QUERIES, i -> text(queries.get(i)).size()).value();
    bench.record(Result.of("text-writer", 1 / seconds).withNote(writer.finish()));
  }

  /** Each engine gets the fewest candidates with which it misses no more than it may. */
  private void timeAtRecall(Bench bench, Targets targets) {
    List<Set<Integer>> truth = targets.truth(document -> true);
    for (int next = LIMIT; next <= MOST_CANDIDATES; next += next / 4) {
      int candidates = next;
      double missed = targets.missed(truth, target -> vector(target, candidates));
      if (missed <= MOST_MISSED) {
        timeQueries(
            bench,
            "vector",
            QUERIES,
            i -> vector(targets.get(i), candidates).size(),
            "%d candidates miss %.1f in 100".formatted(candidates, missed));
        return;
      }
    }
    throw new IllegalStateException(bench.engine().title() + " does not reach the recall.");
  }

  /** Records how many queries one thread runs in a second. */
  protected static void timeQueries(
      Bench bench, String name, int inputs, IntUnaryOperator query, String note) {
    if (bench.options().wants(name)) {
      double seconds = bench.timeUnchecked(name, inputs, query::applyAsInt).value();
      bench.record(Result.of(name, 1 / seconds).withNote(note));
    }
  }
}
