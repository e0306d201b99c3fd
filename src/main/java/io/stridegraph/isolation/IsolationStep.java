package io.stridegraph.isolation;

import io.stridegraph.config.Isolation;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.tx.GraphView;
import java.util.Locale;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;

/**
 * Ends a traversal that names its isolation, and sets that before each result is asked for. So it
 * holds in every transaction that the traversal lives through.
 */
public final class IsolationStep<S> extends AbstractStep<S, S> {
  private static final long serialVersionUID = 1L;

  private final transient GraphContext context;
  private final Isolation isolation;

  IsolationStep(Traversal.Admin<?, ?> traversal, GraphContext context, Isolation isolation) {
    super(traversal);
    this.context = context;
    this.isolation = isolation;
  }

  @Override
  protected Traverser.Admin<S> processNextStart() {
    GraphView view = context.view();
    boolean wasRecording = view.recordReads(isolation == Isolation.SERIALIZABLE);
    try {
      return starts.next();
    } finally {
      // Serializable stays on, since the caller goes on to read the elements that it is given.
      if (wasRecording) {
        view.recordReads(true);
      }
    }
  }

  @Override
  public String toString() {
    return StringFactory.stepString(this, isolation.name().toLowerCase(Locale.ROOT));
  }
}
