package io.stridegraph.isolation;

import io.stridegraph.record.ElementKind;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Merge;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MergeEdgeStep;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;

/** A {@code mergeE()} whose search is checked at commit. */
final class UpsertEdgeStep<S> extends MergeEdgeStep<S> {
  private static final long serialVersionUID = 1L;

  @SuppressWarnings({"unchecked", "rawtypes"}) // TinkerPop's getters and setters do not agree.
  UpsertEdgeStep(MergeEdgeStep<S> stock) {
    super(stock.getTraversal(), stock.isStart(), (Traversal.Admin) stock.getMergeTraversal());
    Upserts.copyOptions(stock, this);
    callbackRegistry = stock.getCallbackRegistry();
    if (stock.getOutVTraversal() != null) {
      addChildOption(Merge.outV, (Traversal.Admin) stock.getOutVTraversal());
    }
    if (stock.getInVTraversal() != null) {
      addChildOption(Merge.inV, (Traversal.Admin) stock.getInVTraversal());
    }
  }

  @Override
  @SuppressWarnings("rawtypes") // TinkerPop's signature.
  protected CloseableIterator<Edge> searchEdges(Map search) {
    return Upserts.search(getGraph(), ElementKind.EDGE, search, () -> super.searchEdges(search));
  }
}
