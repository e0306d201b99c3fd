package io.stridegraph.cli;

import io.stridegraph.error.StrideException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Where the results of a script go. Each is read at once, while its transaction is open. */
abstract class Results {
  /** The values of {@code --format}. */
  enum Format {
    TEXT,
    TABLE,
    JSON,
    CSV;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  final PrintWriter out;

  Results(PrintWriter out) {
    this.out = out;
  }

  static Results in(Format format, PrintWriter out) {
    return switch (format) {
      case TEXT -> each(out, result -> out.println(ResultText.of(result)));
      case JSON -> new JsonArray(out);
      case TABLE, CSV -> new ResultTable(out, format == Format.CSV);
    };
  }

  static Results each(PrintWriter out, Consumer<@Nullable Object> print) {
    return new Results(out) {
      @Override
      void add(@Nullable Object result) {
        print.accept(result);
      }
    };
  }

  static StrideException notWritten() {
    return new StrideException(
        "The results could not be written, so nothing was committed. End the traversal with iterate() if they are not wanted.");
  }

  abstract void add(@Nullable Object result);

  /** Prints what was held back, and returns whether all could be written. */
  boolean finish() {
    return !out.checkError();
  }

  /** One array, with a result on each line. After a failure it is left unclosed. */
  private static final class JsonArray extends Results {
    private boolean empty = true;

    JsonArray(PrintWriter out) {
      super(out);
    }

    @Override
    void add(@Nullable Object result) {
      out.print((empty ? "[\n  " : ",\n  ") + Json.write(PlainValues.of(result)));
      empty = false;
    }

    @Override
    boolean finish() {
      out.print(empty ? "[]\n" : "\n]\n");
      return super.finish();
    }
  }
}
