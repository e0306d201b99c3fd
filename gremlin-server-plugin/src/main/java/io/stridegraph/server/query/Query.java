package io.stridegraph.server.query;

import java.util.Iterator;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;

/** A request's Gremlin, past the guards and ready to run, more than once if need be. */
public interface Query {
  Traits traits();

  /** Returns the steps with their values left out, which is safe to log. */
  String shape();

  /** Starts the query in the calling thread's transaction, and returns its lazy results. */
  Iterator<?> run(GraphTraversalSource g, Map<String, Object> variables, Boundary boundary);

  /** Carries out a query's own {@code g.tx()} calls, which the server has to know of. */
  interface Boundary {
    /** Comes before each statement of a script. */
    void beginStatement();

    void commit();

    void rollback();
  }
}
