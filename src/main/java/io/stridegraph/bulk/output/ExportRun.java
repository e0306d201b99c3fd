package io.stridegraph.bulk.output;

import static io.stridegraph.bulk.input.InputException.quote;

import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;

/** One export: the graph that it reads, what it has written, and what its format cannot hold. */
public final class ExportRun {
  /** Hears how many elements have been written. */
  public interface Listener {
    void written(long elements);
  }

  /** Work on one element that may fail on the disk. */
  public interface Visitor<E> {
    void visit(E element) throws IOException;
  }

  private static final int REPORT_EVERY = 4096;

  private final Graph graph;
  private final Listener listener;
  private final Set<String> losses = new LinkedHashSet<>();
  private long vertices;
  private long edges;

  public ExportRun(Graph graph, Listener listener) {
    this.graph = graph;
    this.listener = listener;
  }

  public Graph graph() {
    return graph;
  }

  public static <E> void each(Iterator<E> elements, Visitor<E> visitor) throws IOException {
    try {
      while (elements.hasNext()) {
        visitor.visit(elements.next());
      }
    } finally {
      CloseableIterator.closeIterator(elements);
    }
  }

  /** Counts an element as written. */
  public void wrote(Element element) {
    vertices += element instanceof Vertex ? 1 : 0;
    edges += element instanceof Edge ? 1 : 0;
    if ((vertices + edges) % REPORT_EVERY == 0) {
      listener.written(vertices + edges);
    }
  }

  public void lose(String loss) {
    losses.add(loss);
  }

  public void lose(String key, String loss) {
    lose(quote(key) + ": " + loss);
  }

  public long vertices() {
    return vertices;
  }

  public long edges() {
    return edges;
  }

  public List<String> losses() {
    return List.copyOf(losses);
  }
}
