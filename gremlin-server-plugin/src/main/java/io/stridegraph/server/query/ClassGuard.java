package io.stridegraph.server.query;

import io.stridegraph.computer.StrideComputer;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.traversal.strategy.decoration.VertexProgramStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.GType;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MatchStep;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedFactory;
import org.apache.tinkerpop.gremlin.structure.util.reference.ReferenceFactory;
import org.jspecify.annotations.Nullable;

/** Keeps a client's text from loading a class or, through a strategy's options, reading a file. */
public final class ClassGuard {
  /**
   * The strategy options that TinkerPop hands to {@code Class.forName}, with their stock values.
   */
  private static final Map<String, Set<String>> CLASS_OPTIONS =
      Map.of(
          "haltedTraverserFactory",
              Set.of(DetachedFactory.class.getName(), ReferenceFactory.class.getName()),
          "matchAlgorithm",
              Set.of(
                  MatchStep.CountMatchAlgorithm.class.getName(),
                  MatchStep.GreedyMatchAlgorithm.class.getName()),
          "graphComputer", Set.of(GraphComputer.class.getName(), StrideComputer.class.getName()));

  private static final Map<String, Class<?>> KNOWN = knownClasses();

  private ClassGuard() {}

  /** Returns the value type or registered strategy of that name. It never asks a class loader. */
  public static Class<?> resolve(String name) {
    Class<?> known = KNOWN.get(name);
    if (known != null) {
      return known;
    }
    return TraversalStrategies.GlobalCache.getRegisteredStrategyClass(
            name.substring(name.lastIndexOf('.') + 1))
        // Some drivers leave the package out, or have another of TinkerPop's.
        .filter(
            strategy ->
                strategy.getName().equals(name)
                    || name.indexOf('.') < 0
                    || name.startsWith("org.apache.tinkerpop."))
        .orElseThrow(() -> refuse(name));
  }

  static void checkStrategyOption(String key, @Nullable Object value) {
    Set<String> allowed = CLASS_OPTIONS.get(key);
    if (allowed != null && !(value instanceof String name && allowed.contains(name))) {
      throw refuse(String.valueOf(value));
    }
    refuseLookups(key, value);
  }

  /**
   * Commons Configuration would replace {@code ${file:...}} and {@code ${env:...}} by their
   * content.
   */
  private static void refuseLookups(String key, @Nullable Object value) {
    if (value instanceof Collection<?> items) {
      items.forEach(item -> refuseLookups(key, item));
    } else if (value instanceof String text && text.contains("${")) {
      throw Refusal.forbidden(
          "The strategy option "
              + key
              + " is refused, because TinkerPop would fill in its \"${\" from the"
              + " server's files or environment. Use a value without it.");
    }
  }

  private static Refusal refuse(String name) {
    return Refusal.forbidden(
        "The class "
            + name
            + " is refused: a request can name only the standard strategies and value types.");
  }

  private static Map<String, Class<?>> knownClasses() {
    Map<String, Class<?>> classes = new HashMap<>();
    for (GType type : GType.values()) {
      if (type.getType() != null) {
        classes.put(type.getType().getName(), type.getType());
      }
    }
    classes.put(VertexProgramStrategy.class.getName(), VertexProgramStrategy.class);
    return Map.copyOf(classes);
  }
}
