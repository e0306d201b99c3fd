package io.stridegraph.computer;

import java.util.Iterator;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;

/** An edge in a {@link ComputedGraph}. */
final class ComputedEdge extends ComputedElement implements Edge {
  private final long address;
  private final int out;
  private final int in;

  ComputedEdge(ComputedGraph graph, long address, int out, int in) {
    super(graph);
    this.address = address;
    this.out = out;
    this.in = in;
  }

  long address() {
    return address;
  }

  /** The address of the OUT or the IN vertex. */
  int end(Direction side) {
    return side == Direction.OUT ? out : in;
  }

  int otherEnd(int vertex) {
    return vertex == out ? in : out;
  }

  @Override
  public Object id() {
    return graph.stored().edgeId(address);
  }

  @Override
  public String label() {
    return graph.stored().edgeLabel(address);
  }

  @Override
  public Vertex outVertex() {
    return new ComputedVertex(graph, out);
  }

  @Override
  public Vertex inVertex() {
    return new ComputedVertex(graph, in);
  }

  @Override
  public Iterator<Vertex> vertices(Direction direction) {
    return (switch (direction) {
          case OUT -> List.of(outVertex());
          case IN -> List.of(inVertex());
          case BOTH -> List.of(outVertex(), inVertex());
        })
        .iterator();
  }

  @Override
  public <V> Iterator<Property<V>> properties(String... keys) {
    return propertiesOf(graph.stored().edgeProperties(address), keys);
  }

  @Override
  public <V> Property<V> property(String key, V value) {
    throw ComputedGraph.readOnly();
  }

  @Override
  public String toString() {
    return StringFactory.edgeString(this);
  }
}
