package io.stridegraph.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** Members on loopback, each of which reaches each other through a {@link Link} of its own. */
abstract class TestCluster implements AutoCloseable {
  static final Duration PATIENCE = Duration.ofMinutes(3);

  private static final String WHOLE_GRAPH =
      ".inject(0).union(V().order().by(id).map(union(id(), label(), properties().order().by(key)"
          + ".project('id','key','value').by(id).by(key).by(value)).fold()),"
          + " E().order().by(id).elementMap())";

  final List<Node> nodes = new CopyOnWriteArrayList<>();
  final Path folder;
  private final Map<List<String>, Link> links = new HashMap<>();

  TestCluster(Path folder, String... names) {
    this.folder = folder;
    Stream.of(names).forEach(this::plan);
  }

  /** Waits for a condition. An exception counts as not yet. */
  static ConditionFactory eventually() {
    return Awaitility.await()
        .atMost(PATIENCE)
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .dontCatchUncaughtExceptions()
        .ignoreExceptionsInstanceOf(IOException.class);
  }

  /** Asks until there is an answer, since a loaded machine may bring an election at any time. */
  static <T> T patiently(Callable<T> request) {
    return eventually().until(request, Objects::nonNull);
  }

  /** Adds a member to the list that members are started with from now on. */
  final Node plan(String name) {
    Node node = Node.in(folder, name);
    nodes.add(node);
    return node;
  }

  Node node(String name) {
    return nodes.stream().filter(node -> node.name().equals(name)).findAny().orElseThrow();
  }

  List<Node> without(Node one) {
    return nodes.stream().filter(node -> !node.equals(one)).toList();
  }

  /** The value of {@code --cluster} for a member. */
  String membersAsSeenBy(Node self) throws IOException {
    Map<String, Integer> ports = new HashMap<>(Map.of(self.name(), self.clusterPort()));
    for (Node other : without(self)) {
      List<String> ends = List.of(self.name(), other.name());
      if (!links.containsKey(ends)) {
        links.put(ends, new Link(other.clusterPort()));
      }
      ports.put(other.name(), links.get(ends).port());
    }
    return ports.entrySet().stream()
        .map(port -> port.getKey() + "=127.0.0.1:" + port.getValue())
        .collect(Collectors.joining(","));
  }

  abstract void start(Node node) throws IOException;

  void startAll() throws IOException {
    for (Node node : nodes) {
      start(node);
    }
    awaitReady(nodes);
  }

  void cutOff(Node node) {
    links.forEach(
        (ends, link) -> {
          if (ends.contains(node.name())) {
            link.cut();
          }
        });
  }

  /** Drops all that a member sends, or all that is sent to it, answers included. */
  void cutOneWay(Node node, boolean outgoing) {
    links.forEach(
        (ends, link) -> {
          if (ends.contains(node.name())) {
            link.cut(ends.get(0).equals(node.name()) == outgoing);
          }
        });
  }

  /** Keeps one member from calling another, which can still call it. */
  void cutCalls(Node from, Node to) {
    links.get(List.of(from.name(), to.name())).cut();
  }

  void mend() throws IOException {
    for (Link link : links.values()) {
      link.mend();
    }
  }

  void awaitReady(Collection<Node> members) {
    members.forEach(node -> eventually().until(() -> node.answersOk("/ready")));
  }

  Node leader() {
    return leaderAmong(nodes);
  }

  Node leaderAmong(Collection<Node> members) {
    return patiently(
        () -> members.stream().filter(node -> node.answersOk("/leader")).findAny().orElse(null));
  }

  /** Runs a write on the leader, and again only where it is told that nothing was done. */
  List<Object> write(String gremlin) {
    return patiently(
        () -> {
          try {
            return leader().run(gremlin);
          } catch (Node.Refused refused) {
            if (refused.getMessage().matches("(?s).*(is not the leader|Try again|an election).*")) {
              throw refused;
            }
            throw new IllegalStateException(refused.getMessage(), refused);
          }
        });
  }

  static List<Object> read(Node node, String steps) {
    return patiently(() -> node.run(Node.LATEST + steps));
  }

  /** Compares every element and property, ids included. */
  void assertSameGraph() {
    eventually()
        .untilAsserted(
            () -> {
              List<Object> first = read(nodes.get(0), WHOLE_GRAPH);
              assertThat(first).isNotEmpty();
              nodes.forEach(node -> assertThat(read(node, WHOLE_GRAPH)).isEqualTo(first));
            });
  }

  @Override
  public void close() throws IOException {
    for (Link link : links.values()) {
      link.close();
    }
  }
}
