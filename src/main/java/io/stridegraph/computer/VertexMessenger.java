package io.stridegraph.computer;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.computer.MessageScope;
import org.apache.tinkerpop.gremlin.process.computer.Messenger;
import org.apache.tinkerpop.gremlin.process.computer.util.VertexProgramHelper;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalUtil;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** One worker's access to the message board during one iteration. */
final class VertexMessenger<M> {
  private final MessageBoard<M> board;
  // For each scope with mail, how a vertex collects its share.
  private final List<BiConsumer<ComputedVertex, List<M>>> collectors = new ArrayList<>();
  // Comparing local scopes builds their traversals, so the last one used is remembered.
  private @Nullable MessageScope lastScope;
  private @Nullable Mailboxes<M> lastMailboxes;

  @SuppressWarnings("unchecked")
  VertexMessenger(MessageBoard<M> board) {
    this.board = board;
    board
        .delivered()
        .forEach(
            (scope, mail) ->
                collectors.add(
                    scope instanceof MessageScope.Local<?> local
                        ? fromNeighbours((MessageScope.Local<M>) local, mail)
                        : (vertex, into) -> into.addAll(mail.get(vertex.address()))));
  }

  Messenger<M> at(ComputedVertex vertex) {
    return new Messenger<>() {
      @Override
      public Iterator<M> receiveMessages() {
        List<M> messages = new ArrayList<>();
        collectors.forEach(collector -> collector.accept(vertex, messages));
        return messages.iterator();
      }

      @Override
      public void sendMessage(MessageScope scope, M message) {
        send(vertex, scope, message);
      }
    };
  }

  @SuppressWarnings("ReferenceEquality")
  private void send(ComputedVertex sender, MessageScope scope, M message) {
    if (lastMailboxes == null || scope != lastScope) {
      lastMailboxes = board.outgoing(scope);
      lastScope = scope;
    }
    if (scope instanceof MessageScope.Global global) {
      for (Vertex receiver : global.vertices()) {
        lastMailboxes.add(board.graph().addressOf(receiver), message);
      }
    } else {
      lastMailboxes.add(sender.address(), message);
    }
  }

  private static <M> BiConsumer<ComputedVertex, List<M>> fromNeighbours(
      MessageScope.Local<M> scope, Mailboxes<M> mail) {
    Function<Vertex, Iterator<Edge>> towardsSenders = reversed(scope);
    return (vertex, into) ->
        towardsSenders
            .apply(vertex)
            .forEachRemaining(
                edge -> {
                  for (M message : mail.get(((ComputedEdge) edge).otherEnd(vertex.address()))) {
                    into.add(scope.getEdgeFunction().apply(message, edge));
                  }
                });
  }

  private static Function<Vertex, Iterator<Edge>> reversed(MessageScope.Local<?> scope) {
    // A copy, since the supplier may hand out the same traversal every time.
    Traversal.Admin<Vertex, Edge> edges =
        VertexProgramHelper.reverse(scope.getIncidentTraversal().get().asAdmin().clone());
    if (edges.getSteps().size() == 1 && edges.getStartStep() instanceof VertexStep<?> step) {
      return vertex -> vertex.edges(step.getDirection(), step.getEdgeLabels());
    }
    return vertex -> TraversalUtil.applyAll(vertex, edges);
  }
}
