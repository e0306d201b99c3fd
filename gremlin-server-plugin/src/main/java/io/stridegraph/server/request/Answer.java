package io.stridegraph.server.request;

import io.netty.buffer.ByteBuf;
import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.config.ServerSettings;
import io.stridegraph.server.query.Refusal;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.tinkerpop.gremlin.process.remote.traversal.DefaultRemoteTraverser;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.structure.util.reference.ReferenceFactory;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.apache.tinkerpop.gremlin.util.ser.SerializationException;
import org.jspecify.annotations.Nullable;

/**
 * The results of one run of a query. Those of a read stream as fast as the client takes them. Those
 * of a write are held until it has committed, so that it can run again with the client none the
 * wiser.
 */
final class Answer implements AutoCloseable {
  /** A client that is reading makes room within this time. */
  private static final Duration BRIEF_WAIT = Duration.ofMillis(20);

  private final Job job;
  private final ServerSettings settings;
  private final Workers workers;
  private final boolean streams;
  private final boolean referencesOnly;
  private final Deque<ByteBuf> held = new ArrayDeque<>();

  Answer(Job job, Engine engine, boolean mustHold, boolean referencesOnly) {
    this.job = job;
    this.settings = engine.settings();
    this.workers = engine.workers();
    this.streams = !mustHold && job.responder().takesBatches();
    this.referencesOnly = referencesOnly;
  }

  /** Encodes all results. The last message is always held, for {@link #finish}. */
  void collect(Iterator<?> results) throws SerializationException, InterruptedException {
    int batchSize = job.responder().takesBatches() ? job.request().batchSize() : Integer.MAX_VALUE;
    long maxCount = streams ? Long.MAX_VALUE : settings.number(ServerSetting.MAX_HELD_RESULTS);
    List<@Nullable Object> batch = new ArrayList<>();
    for (long count = 1; results.hasNext(); count++) {
      job.throwIfCancelled();
      if (count > maxCount) {
        throw Refusal.pastLimit(
            "The request has too many results for one that writes or comes over HTTP",
            settings,
            ServerSetting.MAX_HELD_RESULTS);
      }
      if (batch.size() == batchSize) {
        pass(encode(batch, ResponseStatusCode.PARTIAL_CONTENT));
        batch = new ArrayList<>();
      }
      batch.add(prepare(results.next()));
    }
    boolean empty = batch.isEmpty() && job.responder().takesBatches();
    held.add(
        empty
            ? encode(null, ResponseStatusCode.NO_CONTENT)
            : encode(batch, ResponseStatusCode.SUCCESS));
  }

  void finish() {
    while (!held.isEmpty()) {
      job.send(held.remove(), held.isEmpty());
    }
  }

  @Override
  public void close() {
    held.forEach(ByteBuf::release);
    held.clear();
  }

  private @Nullable Object prepare(@Nullable Object result) {
    if (result instanceof Optional<?> optional) {
      return prepare(optional.orElse(null));
    } else if (!referencesOnly || result == null) {
      return result;
    }
    return result instanceof Traverser<?> traverser
        ? new DefaultRemoteTraverser<>(prepare(traverser.get()), traverser.bulk())
        : ReferenceFactory.<Object>detach(result);
  }

  private void pass(ByteBuf message) throws InterruptedException {
    if (!streams) {
      held.add(message);
      return;
    }
    job.send(message, false);
    for (long i = 0; i < BRIEF_WAIT.toMillis() && job.responder().isBackedUp(); i++) {
      Thread.sleep(1);
    }
    if (job.responder().isBackedUp()) {
      awaitClient();
    }
  }

  private void awaitClient() throws InterruptedException {
    if (job.request().session() == null) {
      workers.stepAside(job);
    }
    try {
      while (job.responder().isBackedUp()) {
        job.throwIfCancelled();
        Thread.sleep(BRIEF_WAIT.toMillis());
      }
    } finally {
      workers.stepBack(job);
    }
  }

  private ByteBuf encode(@Nullable List<@Nullable Object> batch, ResponseStatusCode status)
      throws SerializationException {
    return job.responder()
        .encode(ResponseMessage.build(job.request().id()).code(status).result(batch).create());
  }
}
