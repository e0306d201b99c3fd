package io.stridegraph.search;

import org.apache.lucene.index.DirectoryReader;

/** A state of an index's files that searches may use, once they have retained its reader. */
record Published(DirectoryReader reader, Position position) {
  /** How many changes up to a sequence number the files lack, at most. */
  long lag(long sequence) {
    return Math.max(0, sequence - position.sequence());
  }
}
