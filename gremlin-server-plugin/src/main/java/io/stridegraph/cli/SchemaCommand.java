package io.stridegraph.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * {@code stride schema}: the answer of {@code g.call('stride.schema')}, as an outline or as JSON.
 */
@Command(
    name = "schema",
    description = "Show the labels, their keys and types, what edges join, and the indexes.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SchemaCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private GraphAddress graph;

  @Option(names = "--exact", description = "Read every element, where a sample would be taken.")
  private boolean exact;

  /** The values of {@code --format}. */
  enum Format {
    TEXT,
    JSON
  }

  @Option(names = "--format", paramLabel = "text|json", description = "Default: text.")
  private Format format = Format.TEXT;

  private PrintWriter out;

  @Override
  public Integer call() throws IOException {
    out = command.commandLine().getOut();
    graph.run(
        () -> "g.call('stride.schema', ['exact': " + exact + "])",
        Map.of(),
        Results.each(out, schema -> print(map(schema))));
    return ExitCode.OK;
  }

  private void print(Map<?, ?> schema) {
    if (format == Format.JSON) {
      out.println(Json.write(schema));
      return;
    }
    printLabels("vertices", map(schema.get("vertices")));
    printLabels("edges", map(schema.get("edges")));
    List<?> indexes = list(schema.get("indexes"));
    out.println(indexes.isEmpty() ? "indexes: none" : "indexes:");
    indexes.forEach(index -> out.println("  " + ResultText.of(index)));
    if (Boolean.TRUE.equals(schema.get("sampled"))) {
      out.println(
          "A sampled label may have rare keys, types and ends that are not shown. --exact reads all.");
    }
  }

  private void printLabels(String title, Map<?, ?> labels) {
    out.println(title + (labels.isEmpty() ? ": none" : ":"));
    labels.forEach((label, facts) -> printLabel(ResultText.of(label), map(facts)));
  }

  private void printLabel(String label, Map<?, ?> facts) {
    long count = (Long) Objects.requireNonNull(facts.get("count"));
    long examined = (Long) Objects.requireNonNull(facts.get("examined"));
    out.printf(Locale.ROOT, "  %s: %,d", label, count);
    out.println(count == examined ? "" : String.format(Locale.ROOT, " (sampled %,d)", examined));
    for (Object item : list(facts.get("joins"))) {
      Map<?, ?> join = map(item);
      out.printf(
          "    (%s)->(%s), %s%n",
          ResultText.of(join.get("from")), ResultText.of(join.get("to")), share(join));
    }
    map(facts.get("keys")).forEach((key, usage) -> printKey(ResultText.of(key), map(usage)));
  }

  private void printKey(String key, Map<?, ?> usage) {
    out.printf(
        "    %s: %s, %s%s%n",
        key,
        list(usage.get("types")).stream().map(String::valueOf).collect(Collectors.joining(" or ")),
        share(usage),
        Boolean.TRUE.equals(usage.get("multiple")) ? ", several values" : "");
  }

  /** Only all is 100%, and only none would be 0%. */
  private static String share(Map<?, ?> facts) {
    double percent = 100 * (Double) Objects.requireNonNull(facts.get("share"));
    if (percent < 1) {
      return "<1%";
    }
    return percent > 99 && percent < 100 ? ">99%" : Math.round(percent) + "%";
  }

  private static Map<?, ?> map(@Nullable Object value) {
    return (Map<?, ?>) Objects.requireNonNull(value);
  }

  private static List<?> list(@Nullable Object value) {
    return value == null ? List.of() : (List<?>) value;
  }
}
