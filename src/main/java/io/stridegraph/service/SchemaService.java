package io.stridegraph.service;

import io.stridegraph.record.ElementKind;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.tx.Database;
import io.stridegraph.tx.ElementScan;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.Labels;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.service.ServiceRegistry;

/** {@code stride.schema}: what is in a graph, as the calling transaction sees it. */
public final class SchemaService {
  /** A graph of up to this many elements is read whole. */
  private static final long SMALL_GRAPH = 100_000;

  /** In a larger one the labels share this many reads, within the bounds below. */
  private static final int SAMPLE = 20_000;

  private static final int LEAST_PER_LABEL = 100;
  private static final int MOST_PER_LABEL = 2_000;
  private static final int BATCH = 4096;

  private final GraphView view;
  private final long perLabel;
  private boolean sampled;

  private SchemaService(GraphView view, boolean exact) {
    this.view = view;
    long elements = 0;
    int labels = 0;
    for (ElementKind kind : ElementKind.values()) {
      elements += view.count(kind, Labels.ANY);
      labels += view.labelNames(kind).size();
    }
    perLabel =
        exact || elements <= SMALL_GRAPH
            ? Long.MAX_VALUE
            : Math.max(LEAST_PER_LABEL, Math.min(MOST_PER_LABEL, SAMPLE / labels));
  }

  public static void register(ServiceRegistry registry, GraphContext context) {
    registry.registerService(
        new StartService(
            "stride.schema",
            Map.of("exact", "true reads every element, where a sample would be taken"),
            (traversal, arguments) ->
                List.of(
                    new SchemaService(context.view(), arguments.flag("exact"))
                        .describe(context.database()))));
  }

  private Map<String, Object> describe(Database database) {
    Map<String, Object> schema = new LinkedHashMap<>();
    schema.put("vertices", describe(ElementKind.VERTEX));
    schema.put("edges", describe(ElementKind.EDGE));
    schema.put("indexes", new ArrayList<>(IndexServices.describe(database, view.indexes())));
    schema.put("sampled", sampled);
    return schema;
  }

  private Map<String, Object> describe(ElementKind kind) {
    Map<String, Object> labels = new LinkedHashMap<>();
    for (String label : view.labelNames(kind)) {
      Labels only = view.labels(kind, label);
      long count = view.count(kind, only);
      if (count > 0) {
        sampled |= count > perLabel;
        labels.put(label, survey(kind, only, count).describe(count));
      }
    }
    return labels;
  }

  /**
   * Cuts a label's elements into equal runs and reads one of each. It is picked at random, since
   * data often repeats with a period, and with a fixed seed, so that one graph has one answer.
   */
  private LabelSurvey survey(ElementKind kind, Labels label, long count) {
    LabelSurvey survey = new LabelSurvey(view, kind);
    long runs = Math.min(count, perLabel);
    long runLength = count / runs;
    long longer = count % runs; // So many runs have one element more.
    SplittableRandom random = new SplittableRandom(0);
    ElementScan scan = view.scan(kind, label);
    long[] batch = new long[BATCH];
    long batchStart = 0;
    int filled = 0;
    for (long run = 0; run < runs; run++) {
      long position =
          random.nextLong(
              run * runLength + Math.min(run, longer),
              (run + 1) * runLength + Math.min(run + 1, longer));
      while (position >= batchStart + filled) {
        if (Thread.interrupted()) {
          throw new TraversalInterruptedException();
        }
        batchStart += filled;
        filled = scan.fill(batch, 0, BATCH);
        if (filled == 0) {
          throw new IllegalStateException(
              "A label has fewer elements than its count says. Run `stride check`.");
        }
      }
      survey.add(batch[(int) (position - batchStart)]);
    }
    return survey;
  }
}
