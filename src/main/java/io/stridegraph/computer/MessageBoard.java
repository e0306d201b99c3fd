package io.stridegraph.computer;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.tinkerpop.gremlin.process.computer.MessageCombiner;
import org.apache.tinkerpop.gremlin.process.computer.MessageScope;
import org.jspecify.annotations.Nullable;

/**
 * The messages of this iteration and the last, by scope. A global message lies in its receiver's
 * mailbox. A local one lies in its sender's, once, and the neighbours fetch it from there; so
 * memory follows the number of vertices and not of edges.
 */
final class MessageBoard<M> {
  private final ComputedGraph graph;
  private final @Nullable MessageCombiner<M> combiner;
  private Map<MessageScope, Mailboxes<M>> sent = new ConcurrentHashMap<>();
  private Map<MessageScope, Mailboxes<M>> delivered = Map.of();

  MessageBoard(ComputedGraph graph, @Nullable MessageCombiner<M> combiner) {
    this.graph = graph;
    this.combiner = combiner;
  }

  ComputedGraph graph() {
    return graph;
  }

  Mailboxes<M> outgoing(MessageScope scope) {
    MessageScope key =
        scope instanceof MessageScope.Global ? MessageScope.Global.instance() : scope;
    return sent.computeIfAbsent(key, unused -> new Mailboxes<>(graph.vertexEnd(), combiner));
  }

  Map<MessageScope, Mailboxes<M>> delivered() {
    return delivered;
  }

  /** Ends an iteration. No worker may be running. */
  void deliver() {
    delivered = sent;
    sent = new ConcurrentHashMap<>();
  }
}
