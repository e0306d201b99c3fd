package io.stridegraph.server.query;

import io.stridegraph.error.StrideException;
import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.config.ServerSettings;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;

/** Why a request gets no results, with the status that its client is sent. */
public final class Refusal extends StrideException {
  private static final long serialVersionUID = 1L;

  private final ResponseStatusCode status;
  private final String exceptionName;

  public Refusal(ResponseStatusCode status, String message) {
    this(status, message, Refusal.class.getName());
  }

  /** A refusal that another server has made. */
  public Refusal(ResponseStatusCode status, String message, String exceptionName) {
    super(message);
    this.status = status;
    this.exceptionName = exceptionName;
  }

  public Refusal(ResponseStatusCode status, String message, Throwable cause) {
    super(message, cause);
    this.status = status;
    exceptionName = cause.getClass().getName();
  }

  public static Refusal forbidden(String message) {
    return new Refusal(ResponseStatusCode.FORBIDDEN, message);
  }

  public static Refusal invalid(String message) {
    return new Refusal(ResponseStatusCode.REQUEST_ERROR_INVALID_REQUEST_ARGUMENTS, message);
  }

  /** The request itself is past a limit, so sending it again would not help. */
  public static Refusal pastLimit(String problem, ServerSettings settings, ServerSetting limit) {
    return invalid(
        "%s (%s). Split it, or raise the setting.".formatted(problem, settings.describe(limit)));
  }

  public static Refusal tooLarge(ServerSettings settings) {
    return pastLimit("The request is too large", settings, ServerSetting.MAX_REQUEST_SIZE);
  }

  public static Refusal tooDeep(ServerSettings settings) {
    return pastLimit("The request is nested too deeply", settings, ServerSetting.MAX_NESTING);
  }

  /** The server is at a limit, so the same request may succeed later. */
  public static Refusal busy(String problem, ServerSettings settings, ServerSetting limit) {
    return new Refusal(
        ResponseStatusCode.TOO_MANY_REQUESTS,
        "%s (%s). Try again later, or raise the setting."
            .formatted(problem, settings.describe(limit)));
  }

  public ResponseStatusCode status() {
    return status;
  }

  /** The class of the cause, which drivers are told. */
  public String exceptionName() {
    return exceptionName;
  }
}
