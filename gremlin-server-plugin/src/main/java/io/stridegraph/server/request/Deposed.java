package io.stridegraph.server.request;

import io.stridegraph.error.StrideException;
import org.apache.tinkerpop.gremlin.structure.util.TemporaryException;

/**
 * A write met a server that does not lead, or no longer does. Nothing was committed, so the request
 * can run again at the leader.
 */
public final class Deposed extends StrideException implements TemporaryException {

  private static final long serialVersionUID = 1L;

  public Deposed(String message) {
    super(message);
  }

  public static Deposed byElection() {
    return new Deposed(
        "The cluster held an election while this transaction was open. Nothing was committed. Run it again.");
  }
}
