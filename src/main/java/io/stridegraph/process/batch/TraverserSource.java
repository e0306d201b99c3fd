package io.stridegraph.process.batch;

import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.structure.GraphContext;
import java.util.Iterator;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/** The vertices that the standard steps before a pipeline give. */
record TraverserSource(GraphContext context, Iterator<? extends Traverser<?>> traversers)
    implements Source {
  @Override
  public Operator open(Worker worker, int part, int parts) {
    Batch batch = new Batch(false);
    return () -> {
      batch.clear(true);
      while (batch.room() > 0 && traversers.hasNext()) {
        Traverser<?> traverser = traversers.next();
        long address = context.find(worker.view(), ElementKind.VERTEX, (Vertex) traverser.get());
        if (address != Address.NONE) {
          batch.add(address, traverser.bulk());
        }
      }
      return batch.size == 0 ? null : batch;
    };
  }
}
