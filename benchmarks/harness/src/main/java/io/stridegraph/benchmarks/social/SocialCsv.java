package io.stridegraph.benchmarks.social;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The graph as four CSV files without headers. A vertex is known by its name.
 *
 * @param people name, age, city
 * @param hub name
 * @param knows from, to, since
 * @param follows from, to, region
 */
public record SocialCsv(Path people, Path hub, Path knows, Path follows) {
  public static final String HUB_NAME = "hub";

  public static SocialCsv write(SocialGraph graph, Path folder) throws IOException {
    SocialCsv files =
        new SocialCsv(
            folder.resolve("people.csv"),
            folder.resolve("hub.csv"),
            folder.resolve("knows.csv"),
            folder.resolve("follows.csv"));
    try (PrintWriter people = open(files.people);
        PrintWriter hub = open(files.hub);
        PrintWriter knows = open(files.knows);
        PrintWriter follows = open(files.follows)) {
      graph.writeTo(
          new SocialGraph.Sink() {
            @Override
            public void person(int number, String name, int age, String city) {
              people.println(name + "," + age + "," + city);
            }

            @Override
            public void hub() {
              hub.println(HUB_NAME);
            }

            @Override
            public void knows(int from, int to, int since) {
              knows.println(SocialGraph.name(from) + "," + SocialGraph.name(to) + "," + since);
            }

            @Override
            public void follows(int from, int region) {
              follows.println(SocialGraph.name(from) + "," + HUB_NAME + "," + region);
            }

            @Override
            public void commit() {}
          });
    }
    return files;
  }

  private static PrintWriter open(Path file) throws IOException {
    return new PrintWriter(Files.newBufferedWriter(file));
  }
}
