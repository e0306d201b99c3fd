package io.stridegraph.query.gremlin;

import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;

/** Tells {@code explain()} why the next step is a standard one. It is in no traversal that runs. */
final class FallbackNote extends AbstractStep<Object, Object> {
  private static final long serialVersionUID = 1L;

  private final String reason;

  FallbackNote(Traversal.Admin<?, ?> traversal, String reason) {
    super(traversal);
    this.reason = reason;
  }

  @Override
  protected Traverser.Admin<Object> processNextStart() {
    return starts.next();
  }

  @Override
  public String toString() {
    return "\nNotCompiled(" + reason + ")";
  }
}
