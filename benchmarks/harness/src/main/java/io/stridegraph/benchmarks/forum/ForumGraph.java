package io.stridegraph.benchmarks.forum;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A seeded discussion site. Every engine loads the same rows. */
public final class ForumGraph {
  /**
   * The vertices or edges of one label.
   *
   * @param from for edges the label of the vertices that they start at, and else null
   * @param keys each as {@code name:Int} or {@code name:String}
   * @param rows the number of a vertex, or those of an edge's two ends, and then the values
   */
  public record Table(
      String label,
      @Nullable String from,
      @Nullable String to,
      List<String> keys,
      List<Object[]> rows) {
    /** How many fields of a row come before the values. */
    public int firstValue() {
      return from == null ? 1 : 2;
    }

    /** A field that names a vertex, as an id that is unique across labels. */
    public String id(Object[] row, int field) {
      return (from == null ? label : field == 0 ? from : to) + "/" + row[field];
    }

    /** With a header in Neptune's form. */
    public Path write(Path folder) throws IOException {
      Path file = folder.resolve(label + ".csv");
      try (Writer out = Files.newBufferedWriter(file)) {
        out.write(
            (from == null ? "~id" : "~from,~to")
                + keys.stream().map(key -> "," + key).collect(Collectors.joining())
                + "\n");
        for (Object[] row : rows) {
          for (int field = 0; field < row.length; field++) {
            out.write(
                (field < firstValue() ? id(row, field) : row[field])
                    + (field + 1 < row.length ? "," : "\n"));
          }
        }
      }
      return file;
    }
  }

  private static final int COUNTRIES = 20;
  private static final int CITIES = 200;
  private static final int TAGS = 2_000;
  private static final int DAYS = 3_650;
  private static final List<String> LANGUAGES =
      List.of("en", "es", "zh", "hi", "ar", "pt", "ru", "de");

  private final SplittableRandom random = new SplittableRandom(1);
  private final List<Table> tables = new ArrayList<>();
  private final int people;

  /** At scale 1 it has 10,000 people, 5,000 forums and 300,000 messages. */
  public ForumGraph(double scale) {
    people = people(scale);
    int forums = people / 2;
    int messages = 30 * people;
    int posts = messages / 3;

    named("country", COUNTRIES);
    named("city", CITIES);
    named("tag", TAGS);
    named("forum", forums);
    vertices(
        "person",
        people,
        List.of("name:String", "first:String", "age:Int"),
        i -> new Object[] {i, "person-" + i, "first-" + popular(500), random.nextInt(18, 78)});
    vertices(
        "message",
        messages,
        List.of("serial:Int", "day:Int", "length:Int", "lang:String"),
        i ->
            new Object[] {
              i,
              i,
              random.nextInt(DAYS),
              popular(2_000) + 1,
              LANGUAGES.get(popular(LANGUAGES.size()))
            });

    int[] parents = new int[messages];
    int[] authors = new int[messages];
    for (int message = 0; message < messages; message++) {
      parents[message] = message < posts ? -1 : random.nextInt(message);
      authors[message] = message < posts ? popular(people) : near(authors[parents[message]]);
    }

    edges(
        "partOf",
        "city",
        "country",
        null,
        CITIES,
        (city, edge) -> edge.add(city, city * COUNTRIES / CITIES));
    edges(
        "livesIn",
        "person",
        "city",
        null,
        people,
        (person, edge) -> edge.add(person, (int) ((long) near(person) * CITIES / people)));
    edges(
        "knows",
        "person",
        "person",
        "since",
        people,
        (person, edge) ->
            times(
                5 + popular(36),
                () -> {
                  int friend = near(person);
                  if (friend != person) {
                    edge.add(Math.min(person, friend), Math.max(person, friend));
                  }
                }));
    edges(
        "interest",
        "person",
        "tag",
        null,
        people,
        (person, edge) -> times(10, () -> edge.add(person, popular(TAGS))));
    edges(
        "member",
        "forum",
        "person",
        "joined",
        forums,
        (forum, edge) -> times(5 + popular(120), () -> edge.add(forum, near(2 * forum))));
    edges(
        "holds", "forum", "message", null, posts, (post, edge) -> edge.add(popular(forums), post));
    edges(
        "author",
        "message",
        "person",
        null,
        messages,
        (message, edge) -> edge.add(message, authors[message]));
    edges(
        "replyOf",
        "message",
        "message",
        null,
        messages - posts,
        (reply, edge) -> edge.add(posts + reply, parents[posts + reply]));
    edges(
        "tagged",
        "message",
        "tag",
        null,
        messages,
        (message, edge) -> times(random.nextInt(4), () -> edge.add(message, popular(TAGS))));
    edges(
        "likes",
        "person",
        "message",
        "liked",
        messages,
        (unused, edge) -> {
          int message = popular(messages);
          edge.add(near(authors[message]), message);
        });
  }

  public static int people(double scale) {
    return Math.max(100, (int) (10_000 * scale));
  }

  /** Vertices come before the edges that join them. */
  public List<Table> tables() {
    return tables;
  }

  /** A number below the bound, of which the small ones are far more likely. */
  private int popular(int bound) {
    return (int) (bound * Math.pow(random.nextDouble(), 2.5));
  }

  /** Mostly someone close by, which makes communities and triangles. */
  private int near(int person) {
    return random.nextDouble() < 0.7
        ? Math.floorMod(person + (int) random.nextGaussian(0, 60), people)
        : popular(people);
  }

  private static void times(int count, Runnable action) {
    IntStream.range(0, count).forEach(unused -> action.run());
  }

  private void named(String label, int count) {
    vertices(label, count, List.of("name:String"), i -> new Object[] {i, label + "-" + i});
  }

  private void vertices(String label, int count, List<String> keys, IntFunction<Object[]> row) {
    tables.add(
        new Table(label, null, null, keys, IntStream.range(0, count).mapToObj(row).toList()));
  }

  private interface Edges {
    void add(int from, int to);
  }

  /** No two edges of a label join the same vertices, and they are loaded in no order. */
  private void edges(
      String label,
      String from,
      String to,
      @Nullable String dayKey,
      int count,
      BiConsumer<Integer, Edges> maker) {
    LongStream.Builder pairs = LongStream.builder();
    IntStream.range(0, count)
        .forEach(
            i -> maker.accept(i, (tail, head) -> pairs.add((long) tail << Integer.SIZE | head)));
    List<Object[]> rows = new ArrayList<>();
    for (long pair : pairs.build().sorted().distinct().toArray()) {
      int tail = (int) (pair >> Integer.SIZE);
      rows.add(
          dayKey == null
              ? new Object[] {tail, (int) pair}
              : new Object[] {tail, (int) pair, random.nextInt(DAYS)});
    }
    Collections.shuffle(rows, new Random(random.nextLong()));
    tables.add(
        new Table(label, from, to, dayKey == null ? List.of() : List.of(dayKey + ":Int"), rows));
  }
}
