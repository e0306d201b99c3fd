package io.stridegraph.tx.commit;

import java.util.List;

/**
 * One commit as a plain value. Applied to equal states it has equal results, conflicts included.
 */
public record ChangeSet(List<Change> changes) {
  public byte[] toBytes() {
    return ChangeSetEncoder.encode(this);
  }

  public static ChangeSet fromBytes(byte[] bytes) {
    return ChangeSetDecoder.decode(bytes);
  }
}
