package io.stridegraph.query.gremlin;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.OptionsStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.finalization.ProfileStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.AdjacentToIncidentStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.ByModulatorOptimizationStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.CountStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.EarlyLimitStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.FilterRankingStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.GValueReductionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.IdentityRemovalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.IncidentToAdjacentStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.InlineFilterStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.LazyBarrierStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.MatchPredicateStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.PathRetractionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.RepeatUnrollStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.ComputerVerificationStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.StandardVerificationStrategy;
import org.jspecify.annotations.Nullable;

/**
 * The order in which a set of strategies is applied: the decorations, the verifications, and then
 * the compiler. TinkerPop applies each before it asks for the next, so the iterator can go by
 * whether the whole query was compiled. Only TinkerPop's own optimisations are ever left out.
 */
final class StrategySchedule implements Iterable<TraversalStrategy<?>> {
  private static final Set<Class<?>> NEEDLESS_IF_COMPILED =
      Set.of(
          AdjacentToIncidentStrategy.class,
          ByModulatorOptimizationStrategy.class,
          CountStrategy.class,
          EarlyLimitStrategy.class,
          FilterRankingStrategy.class,
          IdentityRemovalStrategy.class,
          IncidentToAdjacentStrategy.class,
          InlineFilterStrategy.class,
          LabelListStrategy.class,
          LazyBarrierStrategy.class,
          MatchPredicateStrategy.class,
          PathRetractionStrategy.class,
          RepeatUnrollStrategy.class,
          StandardVerificationStrategy.class,
          ProfileStrategy.class,
          CompilerStrategy.class);

  private final List<TraversalStrategy<?>> first = new ArrayList<>();
  private final List<TraversalStrategy<?>> unlessCompiled = new ArrayList<>();
  private final List<TraversalStrategy<?>> forProfile = new ArrayList<>();
  private final @Nullable OptionsStrategy options;
  private final boolean triesWholeQuery;

  StrategySchedule(Set<TraversalStrategy<?>> sorted) {
    List<TraversalStrategy<?>> all = new ArrayList<>(sorted);
    // The compiler would hide steps from a verification, and a profile's steps would cut it short.
    // The computer's verification looks for a profile's steps, and only where nothing is compiled.
    for (TraversalStrategy<?> late :
        List.of(
            CompilerStrategy.instance(),
            ProfileStrategy.instance(),
            ComputerVerificationStrategy.instance())) {
      if (all.remove(late)) {
        all.add(late);
      }
    }
    options =
        all.stream()
            .filter(OptionsStrategy.class::isInstance)
            .map(OptionsStrategy.class::cast)
            .findFirst()
            .orElse(null);
    triesWholeQuery =
        sorted.containsAll(
                List.of(
                    CompilerStrategy.instance(),
                    LazyBarrierStrategy.instance(),
                    GValueReductionStrategy.instance()))
            && all.stream()
                .allMatch(
                    strategy ->
                        NEEDLESS_IF_COMPILED.contains(strategy.getClass())
                            || mayComeFirst(strategy));

    for (TraversalStrategy<?> strategy : all) {
      (triesWholeQuery && NEEDLESS_IF_COMPILED.contains(strategy.getClass())
              ? unlessCompiled
              : first)
          .add(strategy);
      if (strategy instanceof GValueReductionStrategy) {
        // The optimisations make placeholders of their own.
        unlessCompiled.add(strategy);
      } else if (strategy instanceof StandardVerificationStrategy
          || strategy instanceof ProfileStrategy) {
        forProfile.add(strategy);
      }
    }
  }

  private static boolean mayComeFirst(TraversalStrategy<?> strategy) {
    return strategy instanceof TraversalStrategy.DecorationStrategy
        || strategy instanceof TraversalStrategy.VerificationStrategy
        || strategy instanceof GValueReductionStrategy;
  }

  boolean triesWholeQuery() {
    return triesWholeQuery;
  }

  @Override
  public Iterator<TraversalStrategy<?>> iterator() {
    return triesWholeQuery ? new Trying() : Collections.unmodifiableList(first).iterator();
  }

  private final class Trying implements Iterator<TraversalStrategy<?>> {
    private final WholeQueryStrategy attempt = new WholeQueryStrategy(options);
    private int position;

    private List<TraversalStrategy<?>> rest() {
      return switch (attempt.outcome()) {
        case NOT_COMPILED -> unlessCompiled;
        case COMPILED -> List.of();
        case COMPILED_FOR_PROFILE -> forProfile;
      };
    }

    @Override
    public boolean hasNext() {
      return position <= first.size() + rest().size();
    }

    @Override
    public TraversalStrategy<?> next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      int at = position++;
      return at < first.size()
          ? first.get(at)
          : at == first.size() ? attempt : rest().get(at - first.size() - 1);
    }
  }
}
