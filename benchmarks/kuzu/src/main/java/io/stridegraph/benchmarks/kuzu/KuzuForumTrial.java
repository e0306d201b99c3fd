package io.stridegraph.benchmarks.kuzu;

import com.kuzudb.Database;
import io.stridegraph.benchmarks.forum.ForumGraph;
import io.stridegraph.benchmarks.forum.ForumQuery;
import io.stridegraph.benchmarks.harness.Bench;
import io.stridegraph.benchmarks.harness.Trial;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The forum's queries in prepared Cypher. A name is the primary key of whatever has one. */
public final class KuzuForumTrial implements Trial {
  @Override
  public void run(Bench bench) throws IOException {
    try (Database database = KuzuSocialTrial.database(bench.scratch(), bench.options());
        KuzuSession session = new KuzuSession(database)) {
      for (ForumGraph.Table table : new ForumGraph(bench.options().scale).tables()) {
        load(table, session, bench);
      }
      session.update("CHECKPOINT");
      for (ForumQuery query : ForumQuery.ALL) {
        int columns =
            query
                .cypher()
                .substring(query.cypher().lastIndexOf("RETURN"))
                .split(" ORDER BY ")[0]
                .split(",")
                .length;
        bench.time(
            query.name(),
            query.inputs(),
            input ->
                session.sum(
                    query.cypher(),
                    query.startsFromPerson()
                        ? Map.of("x", ForumQuery.personAsked(input, bench.options().scale))
                        : Map.of(),
                    row ->
                        ForumQuery.digestOfRow(
                            IntStream.range(0, columns)
                                .mapToLong(column -> KuzuSession.column(row, column))
                                .sum())),
            () -> {});
      }
    }
  }

  private static void load(ForumGraph.Table table, KuzuSession session, Bench bench)
      throws IOException {
    List<String> columns =
        new ArrayList<>(
            table.keys().stream()
                .map(key -> key.replace(":Int", " INT32").replace(":String", " STRING"))
                .toList());
    if (table.from() == null) {
      columns.set(0, columns.get(0) + " PRIMARY KEY");
    } else {
      columns.add(0, "FROM " + table.from() + " TO " + table.to());
    }
    session.update(
        "CREATE "
            + (table.from() == null ? "NODE" : "REL")
            + " TABLE "
            + table.label()
            + "("
            + String.join(", ", columns)
            + ")");

    Stream<String> lines =
        table.rows().stream()
            .map(
                row ->
                    Stream.concat(
                            table.from() == null
                                ? Stream.empty()
                                : Stream.of(key(table.from(), row[0]), key(table.to(), row[1])),
                            Arrays.stream(row).skip(table.firstValue()))
                        .map(String::valueOf)
                        .collect(Collectors.joining(",")));
    session.update(
        KuzuSocialTrial.copy(
            table.label(),
            Files.write(bench.scratch().resolve(table.label() + ".csv"), lines.toList())));
  }

  private static Object key(@Nullable String label, Object number) {
    return "message".equals(label) ? number : label + "-" + number;
  }
}
