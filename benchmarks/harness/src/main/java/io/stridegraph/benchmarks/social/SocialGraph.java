package io.stridegraph.benchmarks.social;

import java.util.SplittableRandom;

/**
 * The seeded graph. At scale 1 it has 200,000 people, 2,000,000 {@code knows} edges in random order
 * whose ends are skewed towards the first people, and a {@code follows} edge from everyone to a
 * hub.
 */
public final class SocialGraph {
  public static final int ELEMENTS_PER_COMMIT = 10_000;
  public static final int REGIONS = 1_000;
  private static final int PEOPLE_AT_SCALE_ONE = 200_000;
  private static final int EDGES_PER_PERSON = 10;
  private static final int CITIES = 100;
  private static final long SEED = 42;

  /** Takes the graph's elements. People are numbered from 0, and all come before the first edge. */
  public interface Sink {
    void person(int number, String name, int age, String city);

    void hub();

    void knows(int from, int to, int since);

    void follows(int from, int region);

    /** Called after each batch of elements, and at the end. */
    void commit();
  }

  private final int people;

  public SocialGraph(double scale) {
    people = (int) Math.round(PEOPLE_AT_SCALE_ONE * scale);
  }

  public int people() {
    return people;
  }

  public static String name(int person) {
    return "p" + person;
  }

  /** People drawn evenly, the same ones in every run. */
  public int[] randomPeople(int count) {
    return new SplittableRandom(SEED + 1).ints(count, 0, people).toArray();
  }

  public void writeTo(Sink sink) {
    SplittableRandom random = new SplittableRandom(SEED);
    long written = 0;
    for (int person = 0; person < people; person++) {
      sink.person(person, name(person), random.nextInt(18, 78), "city" + random.nextInt(CITIES));
      commitIfDue(sink, ++written);
    }
    sink.hub();
    for (int edge = 0; edge < people * EDGES_PER_PERSON; edge++) {
      sink.knows(skewed(random), skewed(random), random.nextInt(1990, 2026));
      commitIfDue(sink, ++written);
    }
    for (int person = 0; person < people; person++) {
      sink.follows(person, random.nextInt(REGIONS));
      commitIfDue(sink, ++written);
    }
    sink.commit();
  }

  private int skewed(SplittableRandom random) {
    double even = random.nextDouble();
    return (int) (people * even * even);
  }

  private static void commitIfDue(Sink sink, long written) {
    if (written % ELEMENTS_PER_COMMIT == 0) {
      sink.commit();
    }
  }
}
