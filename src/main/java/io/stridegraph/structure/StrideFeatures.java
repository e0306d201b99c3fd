package io.stridegraph.structure;

import io.stridegraph.index.Ids;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;

/**
 * What Stride supports, where that is not TinkerPop's default of "yes". The classes are public
 * because TinkerPop calls them by reflection.
 */
public final class StrideFeatures implements Graph.Features {
  private final GraphContext context;
  private final GraphFeatures graph = new OfGraph();
  private final VertexFeatures vertex = new OfVertices();
  private final EdgeFeatures edge = new OfEdges();

  public StrideFeatures(GraphContext context) {
    this.context = context;
  }

  @Override
  public GraphFeatures graph() {
    return graph;
  }

  @Override
  public VertexFeatures vertex() {
    return vertex;
  }

  @Override
  public EdgeFeatures edge() {
    return edge;
  }

  @Override
  public String toString() {
    return StringFactory.featureString(this);
  }

  private boolean allowsNull() {
    return context.database().settings().allowNullPropertyValues();
  }

  /** Features of the graph as a whole. */
  public static final class OfGraph implements GraphFeatures {
    /** One instance holds the directory's lock. */
    @Override
    public boolean supportsConcurrentAccess() {
      return false;
    }

    /** A transaction belongs to one thread. */
    @Override
    public boolean supportsThreadedTransactions() {
      return false;
    }

    @Override
    public boolean supportsServiceCall() {
      return true;
    }

    @Override
    public VariableFeatures variables() {
      return new OfValues();
    }
  }

  /** The values of variables and of edge properties. Java serialization is never used. */
  public static class OfValues implements VariableFeatures, EdgePropertyFeatures {
    @Override
    public boolean supportsSerializableValues() {
      return false;
    }
  }

  /** Ids are whole numbers, strings or UUIDs, and null values are a setting. */
  public class OfElements implements ElementFeatures {
    @Override
    public boolean supportsNullPropertyValues() {
      return allowsNull();
    }

    @Override
    public boolean supportsCustomIds() {
      return false;
    }

    @Override
    public boolean supportsAnyIds() {
      return false;
    }

    @Override
    public boolean willAllowId(Object id) {
      return Ids.isSupported(id);
    }
  }

  /** Features of vertices. */
  public final class OfVertices extends OfElements implements VertexFeatures {
    @Override
    public VertexProperty.Cardinality getCardinality(String key) {
      return context.defaultCardinality();
    }

    @Override
    public VertexPropertyFeatures properties() {
      return new OfVertexProperties();
    }
  }

  /** Features of edges. */
  public final class OfEdges extends OfElements implements EdgeFeatures {
    @Override
    public EdgePropertyFeatures properties() {
      return new OfValues();
    }
  }

  /** A vertex property has the ids of an element, and the values of any property. */
  public final class OfVertexProperties extends OfElements implements VertexPropertyFeatures {
    @Override
    public boolean supportsSerializableValues() {
      return false;
    }

    @Override
    public boolean supportsRemoveProperty() {
      return true;
    }

    @Override
    public boolean supportsUserSuppliedIds() {
      return true;
    }

    @Override
    public boolean supportsNumericIds() {
      return true;
    }

    @Override
    public boolean supportsStringIds() {
      return true;
    }

    @Override
    public boolean supportsUuidIds() {
      return true;
    }
  }
}
