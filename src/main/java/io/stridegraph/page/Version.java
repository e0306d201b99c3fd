package io.stridegraph.page;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The state of all pages after one commit. The cache's lock guards its links and frames. */
public final class Version {
  private static final int RETIRED = Integer.MIN_VALUE / 2;

  final long number;
  private final AtomicInteger readers = new AtomicInteger();

  /** Set before this version's frames are taken away from its readers. */
  volatile boolean expired;

  /** How many of the readers must not lose their frames. */
  int protectedReaders;

  /** When a newer version became visible. */
  long supersededNanos;

  @Nullable Version previous;
  @Nullable Version next;

  /** Replaced frames of which this is the newest version that sees them. */
  final List<Frame> retained = new ArrayList<>();

  /** How many of those are {@linkplain Frame#isCharged charged}. */
  int charged;

  Version(long number) {
    this.number = number;
  }

  void keep(Frame frame) {
    retained.add(frame);
    charged += frame.isCharged ? 1 : 0;
  }

  /** Adds a reader, unless the version is retired. */
  boolean tryRetain() {
    return readers.getAndIncrement() >= 0;
  }

  /** Removes a reader, and returns whether it was the last. */
  boolean release() {
    return readers.decrementAndGet() == 0;
  }

  boolean hasNoReaders() {
    return readers.get() <= 0;
  }

  /** Shuts out new readers, if there are none. */
  boolean tryRetire() {
    return readers.compareAndSet(0, RETIRED);
  }
}
