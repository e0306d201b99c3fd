package io.stridegraph.isolation;

import io.stridegraph.record.ElementKind;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MergeVertexStep;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;

/** A {@code mergeV()} whose search is checked at commit. */
final class UpsertVertexStep<S> extends MergeVertexStep<S> {
  private static final long serialVersionUID = 1L;

  @SuppressWarnings({"unchecked", "rawtypes"}) // TinkerPop's getter has a raw type.
  UpsertVertexStep(MergeVertexStep<S> stock) {
    super(stock.getTraversal(), stock.isStart(), (Traversal.Admin) stock.getMergeTraversal());
    Upserts.copyOptions(stock, this);
    callbackRegistry = stock.getCallbackRegistry();
  }

  @Override
  @SuppressWarnings("rawtypes") // TinkerPop's signature.
  protected CloseableIterator<Vertex> searchVertices(Map search) {
    return Upserts.search(
        getGraph(), ElementKind.VERTEX, search, () -> super.searchVertices(search));
  }
}
