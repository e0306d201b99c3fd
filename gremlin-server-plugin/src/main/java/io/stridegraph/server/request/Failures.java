package io.stridegraph.server.request;

import io.stridegraph.error.ConflictException;
import io.stridegraph.error.CorruptStoreException;
import io.stridegraph.error.StorageException;
import io.stridegraph.server.query.ErrorText;
import io.stridegraph.server.query.Refusal;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.process.traversal.Failure;
import org.apache.tinkerpop.gremlin.structure.util.TemporaryException;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.apache.tinkerpop.gremlin.util.ser.SerializationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns whatever a request threw into what its client is told. */
final class Failures {
  /** How the reason starts that a reader's transaction gives for refusing a write. */
  static final String READER = "A reader cannot write";

  private static final Logger LOG = LoggerFactory.getLogger(Failures.class);

  private Failures() {}

  static boolean isConflict(Throwable failure) {
    return ExceptionUtils.indexOfType(failure, ConflictException.class) >= 0;
  }

  static boolean isDeposed(Throwable failure) {
    return ExceptionUtils.indexOfType(failure, Deposed.class) >= 0;
  }

  static Refusal toRefusal(Throwable failure) {
    for (Throwable link : ExceptionUtils.getThrowableList(failure)) {
      if (link instanceof TemporaryException) {
        return new Refusal(ResponseStatusCode.SERVER_ERROR_TEMPORARY, ErrorText.of(link), link);
      } else if (link instanceof Failure) {
        return new Refusal(ResponseStatusCode.SERVER_ERROR_FAIL_STEP, ErrorText.of(link), link);
      } else if (link instanceof StorageException
          || link instanceof CorruptStoreException
          || link instanceof OutOfMemoryError) {
        // The operator has to hear of these. Other messages can quote a user's data, and are not
        // logged.
        LOG.error("{}", ErrorText.of(link));
      }
    }
    if (failure instanceof Refusal refusal) {
      return refusal;
    }
    LOG.debug("A request failed.", failure);
    String message = ErrorText.of(failure);
    if (failure instanceof SerializationException) {
      return new Refusal(
          ResponseStatusCode.SERVER_ERROR_SERIALIZATION,
          "A result cannot be sent: " + message,
          failure);
    }
    return new Refusal(
        message.contains(READER) ? ResponseStatusCode.FORBIDDEN : ResponseStatusCode.SERVER_ERROR,
        message,
        failure);
  }
}
