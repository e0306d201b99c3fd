package io.stridegraph.server.cluster;

import org.apache.ratis.protocol.Message;
import org.apache.ratis.thirdparty.com.google.protobuf.ByteString;
import org.jspecify.annotations.Nullable;

/**
 * An entry on its way through the leader's Ratis, which hands this same object to the state
 * machine. Ratis's reply is the same for an entry that never entered the log and for one that was
 * in it when the leader stepped down; the stage tells them apart.
 */
final class Proposal implements Message {
  enum Stage {
    OFFERED,
    LOGGED,
    COMMITTED
  }

  private final ByteString content;
  volatile Stage stage = Stage.OFFERED;

  /** Why every member turned the changes down. Set before Ratis replies. */
  volatile @Nullable RuntimeException refusal;

  Proposal(Entry entry) {
    content = entry.encode();
  }

  @Override
  public ByteString getContent() {
    return content;
  }
}
