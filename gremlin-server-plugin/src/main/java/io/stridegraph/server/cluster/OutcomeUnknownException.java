package io.stridegraph.server.cluster;

import io.stridegraph.error.StrideException;

/** A commit is in the log, and may yet take effect. Not retryable: it could then happen twice. */
final class OutcomeUnknownException extends StrideException {
  private static final long serialVersionUID = 1L;

  OutcomeUnknownException(String cause) {
    super(
        "The outcome of this commit is unknown: %s. It may or may not take effect. Before you repeat it, look for it with g.with('%s', '%s')."
            .formatted(cause, RequestGate.CONSISTENCY, RequestGate.LATEST));
  }
}
