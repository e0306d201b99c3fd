package io.stridegraph.computer;

import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;

/** The features of a {@link ComputedGraph}, which can be read and computed on. */
public final class ViewFeatures implements Graph.Features {
  static final ViewFeatures INSTANCE = new ViewFeatures();

  private ViewFeatures() {}

  @Override
  public GraphFeatures graph() {
    return new OfGraph();
  }

  @Override
  public VertexFeatures vertex() {
    return new OfVertex();
  }

  @Override
  public EdgeFeatures edge() {
    return new OfEdge();
  }

  @Override
  public String toString() {
    return StringFactory.featureString(this);
  }

  /** Public, since TinkerPop reads features by reflection. */
  public static final class OfGraph implements GraphFeatures {
    @Override
    public boolean supportsTransactions() {
      return false;
    }

    @Override
    public boolean supportsThreadedTransactions() {
      return false;
    }

    @Override
    public boolean supportsPersistence() {
      return false;
    }

    @Override
    public boolean supportsIoRead() {
      return false;
    }
  }

  /** What vertices and edges have in common. */
  public interface Unchangeable extends ElementFeatures {
    @Override
    default boolean supportsAddProperty() {
      return false;
    }

    @Override
    default boolean supportsRemoveProperty() {
      return false;
    }
  }

  /** No vertex can be added or removed. */
  public static final class OfVertex implements VertexFeatures, Unchangeable {
    @Override
    public boolean supportsAddVertices() {
      return false;
    }

    @Override
    public boolean supportsRemoveVertices() {
      return false;
    }
  }

  /** No edge can be added or removed. */
  public static final class OfEdge implements EdgeFeatures, Unchangeable {
    @Override
    public boolean supportsAddEdges() {
      return false;
    }

    @Override
    public boolean supportsRemoveEdges() {
      return false;
    }
  }
}
