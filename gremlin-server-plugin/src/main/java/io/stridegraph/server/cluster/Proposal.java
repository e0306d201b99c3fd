package io.stridegraph.server.cluster;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.ratis.protocol.Message;
import org.apache.ratis.thirdparty.com.google.protobuf.ByteString;
import org.jspecify.annotations.Nullable;

/**
 * An entry on its way through the leader's Ratis, which hands this same object to the state
 * machine. Ratis's reply is the same for an entry that never entered the log and for one that was
 * in it when the leader stepped down; {@link #logged} tells them apart.
 */
final class Proposal implements Message {

  private final ByteString content;

  volatile boolean logged;

  /** Completes when a majority has the entry, and this member starts to apply it. */
  final CompletableFuture<@Nullable Void> committed = new CompletableFuture<>();

  /** Completes once the entry is visible here, with the result of {@link Applier#apply}. */
  final CompletableFuture<List<@Nullable RuntimeException>> applied = new CompletableFuture<>();

  Proposal(Entry entry) {
    content = entry.encode();
  }

  @Override
  public ByteString getContent() {
    return content;
  }
}
