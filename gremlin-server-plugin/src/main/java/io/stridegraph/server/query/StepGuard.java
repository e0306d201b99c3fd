package io.stridegraph.server.query;

import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.config.ServerSettings;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.RepeatUnrollStrategy;
import org.jspecify.annotations.Nullable;

/**
 * The rules for steps, the same for scripts and bytecode. It is shown every step of one query
 * before any of it is built, so no strategy, present or taken away, has a say.
 */
final class StepGuard {
  private static final Set<String> WRITING_STEPS =
      Set.of("addV", "addE", "mergeV", "mergeE", "property", "drop");
  private static final Set<String> FILE_STEPS = Set.of("io", "read", "write");

  /** Any other service is for admins, so that a new one is closed until it is listed here. */
  private static final Set<String> READING_SERVICES =
      Set.of(
          "--list",
          "stride.info",
          "stride.schema",
          "stride.index.list",
          "stride.search.text",
          "stride.search.vector",
          "stride.path",
          "stride.pageRank",
          "stride.connectedComponents",
          "stride.cluster.status");

  /** TinkerPop unrolls {@code repeat().times(n)} into n copies, and no timeout can stop it. */
  private static final int MAX_UNROLLED_COPIES = 256;

  private final ServerSettings settings;
  private final Map<String, Object> options = new HashMap<>();
  private final Set<String> services = new HashSet<>();
  private int steps;
  private double unrolledCopies = 1;
  private boolean writes;
  private @Nullable String adminService;

  StepGuard(ServerSettings settings) {
    this.settings = settings;
  }

  /** Returns a guard that has been shown the same so far. */
  StepGuard copy() {
    StepGuard copy = new StepGuard(settings);
    copy.options.putAll(options);
    copy.services.addAll(services);
    copy.steps = steps;
    copy.unrolledCopies = unrolledCopies;
    copy.writes = writes;
    copy.adminService = adminService;
    return copy;
  }

  static boolean looksAtArgumentOf(String step) {
    return step.equals("call") || step.equals("times");
  }

  /** Takes a step with its first argument, where that is a plain value. */
  void step(String name, @Nullable Object firstArgument) {
    if (++steps > settings.number(ServerSetting.MAX_STEPS)) {
      throw Refusal.pastLimit("The request has too many steps", settings, ServerSetting.MAX_STEPS);
    }
    if (FILE_STEPS.contains(name)) {
      throw Refusal.forbidden(
          "io() is refused, because it would reach the server's files. Use `stride import` or `stride export`.");
    }
    if (name.equals("program")) {
      throw Refusal.forbidden(
          "program() is refused, because it would load a class. Run it embedded.");
    }
    writes |= WRITING_STEPS.contains(name);
    if (name.equals("call") && firstArgument != null) {
      services.add(firstArgument.toString());
      if (!READING_SERVICES.contains(firstArgument.toString())) {
        adminService = firstArgument.toString();
      }
    }
    if (name.equals("times")) {
      unrolledCopies *=
          firstArgument instanceof Number n ? Math.max(1, n.doubleValue()) : Double.MAX_VALUE;
    }
  }

  void option(Object key, @Nullable Object value) {
    if (value != null) {
      options.put(key.toString(), value);
    }
  }

  Traits traits(boolean repeatable, boolean startsAfresh) {
    return new Traits(
        writes || adminService != null,
        Set.copyOf(services),
        adminService,
        repeatable,
        startsAfresh,
        Map.copyOf(options));
  }

  /** Returns the source to build the query from. */
  @SuppressWarnings("unchecked") // TinkerPop takes generic varargs.
  GraphTraversalSource source(GraphTraversalSource g) {
    return unrolledCopies > MAX_UNROLLED_COPIES
        ? g.withoutStrategies(RepeatUnrollStrategy.class)
        : g;
  }
}
