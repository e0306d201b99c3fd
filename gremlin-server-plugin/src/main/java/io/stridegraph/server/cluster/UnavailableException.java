package io.stridegraph.server.cluster;

import io.stridegraph.error.StrideException;
import org.apache.tinkerpop.gremlin.structure.util.TemporaryException;

/** Nothing was done, and the same request may succeed later or on another member. */
final class UnavailableException extends StrideException implements TemporaryException {
  private static final long serialVersionUID = 1L;

  UnavailableException(String message) {
    super(message);
  }
}
