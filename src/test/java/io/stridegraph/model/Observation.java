package io.stridegraph.model;

import io.stridegraph.StrideGraph;
import io.stridegraph.model.Model.Fact;
import io.stridegraph.model.Model.Item;
import io.stridegraph.structure.GraphContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;

/** Reads a whole graph into a {@link Model}, and fails unless every way to an element agrees. */
public final class Observation {
  private Observation() {}

  /** What the calling thread's transaction sees. */
  public static Model of(StrideGraph graph) {
    Model model = new Model();
    Map<Object, Item> outgoing = new HashMap<>();
    Map<Object, Item> incoming = new HashMap<>();
    for (Iterator<Vertex> all = graph.vertices(); all.hasNext(); ) {
      Vertex vertex = all.next();
      Item item = itemOf(vertex);
      require(model.vertices.put(vertex.id(), item) == null, "is scanned twice", vertex);
      require(isOnly(vertex, graph.vertices(vertex.id())), "is not found by its id", vertex);
      walk(vertex, Direction.OUT, outgoing);
      walk(vertex, Direction.IN, incoming);
    }
    for (Iterator<Edge> all = graph.edges(); all.hasNext(); ) {
      Edge edge = all.next();
      Item item = itemOf(edge);
      require(model.edges.put(edge.id(), item) == null, "is scanned twice", edge);
      require(isOnly(edge, graph.edges(edge.id())), "is not found by its id", edge);
      require(outgoing.remove(edge.id()) != null, "is not in its outgoing chain", edge);
      require(incoming.remove(edge.id()) != null, "is not in its incoming chain", edge);
    }
    require(outgoing.isEmpty() && incoming.isEmpty(), "dangle", List.of(outgoing, incoming));
    for (String key : graph.variables().keys()) {
      model.variables.put(key, ValueText.of(graph.variables().get(key).orElseThrow()));
    }
    GraphContext.of(graph).view().indexes().indexes().forEach(one -> model.indexes.add(one.name()));
    return model;
  }

  private static void walk(Vertex vertex, Direction direction, Map<Object, Item> seen) {
    vertex
        .edges(direction)
        .forEachRemaining(
            edge -> {
              require(isOnly(vertex, edge.vertices(direction)), "is in a foreign chain", edge);
              Item ends = new Item(edge.label(), vertex.id(), null, List.of());
              require(seen.put(edge.id(), ends) == null, "is twice in a chain", edge);
            });
  }

  private static boolean isOnly(Element element, Iterator<? extends Element> found) {
    return found.hasNext() && Objects.equals(found.next().id(), element.id()) && !found.hasNext();
  }

  private static Item itemOf(Element element) {
    List<Fact> facts = new ArrayList<>();
    element.properties().forEachRemaining(property -> facts.add(factOf(property)));
    return element instanceof Edge edge
        ? new Item(edge.label(), edge.outVertex().id(), edge.inVertex().id(), facts)
        : new Item(element.label(), null, null, facts);
  }

  private static Fact factOf(Property<?> property) {
    Map<String, String> meta = new TreeMap<>();
    Object id = null;
    if (property instanceof VertexProperty<?> ofVertex) {
      id = ofVertex.id();
      ofVertex.properties().forEachRemaining(one -> meta.put(one.key(), ValueText.of(one.value())));
    }
    return new Fact(property.key(), id, ValueText.of(property.value()), meta);
  }

  private static void require(boolean holds, String otherwise, Object subject) {
    if (!holds) {
      throw new AssertionError(subject + " " + otherwise);
    }
  }
}
