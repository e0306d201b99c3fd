package io.stridegraph.process.batch;

import io.stridegraph.structure.GraphContext;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.Profiling;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;
import org.apache.tinkerpop.gremlin.process.traversal.util.FastNoSuchElementException;
import org.apache.tinkerpop.gremlin.process.traversal.util.MutableMetrics;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** Stands in a traversal for a run of steps, and gives the results of their pipeline. */
public final class BatchStep extends AbstractStep<Object, Object>
    implements Profiling, AutoCloseable {
  private static final long serialVersionUID = 1L;

  private final transient GraphContext context;
  private final transient Plan plan;
  private transient @Nullable Iterator<Result> results;
  private transient @Nullable Profile profile;

  BatchStep(Traversal.Admin<?, ?> traversal, GraphContext context, Plan plan) {
    super(traversal);
    this.context = context;
    this.plan = plan;
  }

  // The inherited methods learn of the end from an exception, whose unwinding is a good part of a
  // short query.

  @Override
  public boolean hasNext() {
    return (nextEnd.bulk() > 0 || results().hasNext()) && super.hasNext();
  }

  @Override
  public Traverser.Admin<Object> next() {
    if (!hasNext()) {
      throw FastNoSuchElementException.instance();
    }
    return super.next();
  }

  private Iterator<Result> results() {
    if (results == null) {
      Worker.caller(context.view()).poll();
      results = Collections.emptyIterator(); // In case the run fails.
      results = Execution.run(context, plan, starts, profile);
    }
    return results;
  }

  @Override
  protected Traverser.Admin<Object> processNextStart() {
    Result result = results().next();
    Step<Object, Object> self = this;
    return getTraversal().getTraverserGenerator().generate(result.value(), self, result.bulk());
  }

  @Override
  public Set<TraverserRequirement> getRequirements() {
    return EnumSet.of(TraverserRequirement.BULK, TraverserRequirement.OBJECT);
  }

  @Override
  public void setMetrics(MutableMetrics metrics) {
    profile = new Profile(metrics);
    if (plan.start() != null) {
      plan.start().setMetrics(metrics);
    }
  }

  @Override
  public void reset() {
    super.reset();
    results = null; // Not closed: a clone is reset too, and the original may still be reading.
  }

  @Override
  public void close() {
    if (results != null) {
      CloseableIterator.closeIterator(results);
    }
  }

  @Override
  public String toString() {
    return StringFactory.stepString(this, plan);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BatchStep step && super.equals(step);
  }

  @Override
  public int hashCode() {
    return super.hashCode() ^ plan.hashCode();
  }
}
