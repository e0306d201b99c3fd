package io.stridegraph.server.query;

import io.stridegraph.error.StrideException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;

/** The one place that words a failure, for clients, the console and the command line alike. */
public final class ErrorText {
  private static final Pattern WRONG_CLASS =
      Pattern.compile("^class \\S+\\.(\\w+) cannot be cast to class \\S+\\.(\\w+) .*");

  private ErrorText() {}

  public static String of(Throwable failure) {
    List<Throwable> chain = ExceptionUtils.getThrowableList(failure);
    Throwable telling =
        chain.stream()
            .filter(StrideException.class::isInstance)
            .findFirst()
            .or(() -> chain.stream().filter(link -> !isWrapper(link)).findFirst())
            .orElse(failure);
    String message = telling.getMessage();
    if (telling instanceof NoSuchFileException) {
      return message + " does not exist.";
    } else if (telling instanceof AccessDeniedException) {
      return message + ": permission denied.";
    } else if (telling instanceof FileAlreadyExistsException) {
      return message + " already exists.";
    } else if (telling instanceof NotDirectoryException) {
      return message + " is not a directory.";
    } else if (telling instanceof OutOfMemoryError) {
      return "Out of memory. Ask for less at once, or give Java more, as with STRIDE_JAVA_OPTS=-Xmx8g.";
    } else if (telling instanceof TraversalInterruptedException
        || telling instanceof InterruptedException) {
      return "Interrupted.";
    } else if (telling instanceof StackOverflowError) {
      return "The traversal is too long or nested too deeply. Split it.";
    } else if (telling instanceof ClassCastException && message != null) {
      return WRONG_CLASS
          .matcher(message)
          .replaceFirst(
              "A step that needs a $2 was given a $1. Filter or convert the values before it.");
    } else if (message != null && !message.isBlank()) {
      return message;
    }
    return telling instanceof NoSuchElementException
        ? "next() found no result. Use tryNext() or toList() where there may be none."
        : telling.toString();
  }

  /** Whether an exception says no more than its cause does. */
  private static boolean isWrapper(Throwable link) {
    Throwable cause = link.getCause();
    return cause != null
        && (link.getMessage() == null
            || link instanceof UncheckedIOException
            || cause.toString().equals(link.getMessage()));
  }
}
