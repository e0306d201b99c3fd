package io.stridegraph.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * The versions that someone may still read, oldest first, and the replaced frames that they keep
 * alive. A frame is kept only while some version sees it, so one long reader costs at most one copy
 * of each page. All but {@link #retainVisible}, {@link #isVisible} and {@link #isPastVisible} need
 * the cache's lock.
 */
final class Versions {
  private final long maxRetainedFrames;
  private final Consumer<Frame> discard;

  private final List<Version> expired = new ArrayList<>();
  private Version oldest = new Version(Frame.ON_DISK);
  private Version newest = oldest;
  private volatile Version visible = oldest;
  private long retainedFrames;

  Versions(long maxRetainedFrames, Consumer<Frame> discard) {
    this.maxRetainedFrames = maxRetainedFrames;
    this.discard = discard;
  }

  Version retainVisible() {
    while (true) {
      Version version = visible;
      if (version.tryRetain()) {
        return version;
      }
    }
  }

  boolean isVisible(Version version) {
    return version == visible;
  }

  boolean isPastVisible(Version version) {
    return version.number > visible.number;
  }

  Version newest() {
    return newest;
  }

  /** Keeps a frame of the newest version that the next one replaces. */
  void retain(Frame replaced) {
    newest.keep(replaced);
    retainedFrames += replaced.isCharged ? 1 : 0;
  }

  Version append() {
    Version version = new Version(newest.number + 1);
    version.previous = newest;
    newest.next = version;
    newest = version;
    return version;
  }

  /** Lets new snapshots see a version, unless they already see a later one. */
  void makeVisible(Version version) {
    Version passed = visible;
    if (version.number <= passed.number) {
      return;
    }
    visible = version;
    while (passed != version) {
      Version next = Objects.requireNonNull(passed.next);
      if (passed.tryRetire()) {
        remove(passed);
      } else {
        passed.supersededNanos = System.nanoTime();
      }
      passed = next;
    }
    if (retainedFrames > maxRetainedFrames) {
      expireOldest();
    }
  }

  void retireIfUnused(Version version) {
    if (version.number < visible.number && !version.expired && version.tryRetire()) {
      remove(version);
    }
  }

  /** Whether a reader that has lost its frames may still be in the middle of reading one. */
  boolean hasExpiredReaders() {
    expired.removeIf(Version::hasNoReaders);
    return !expired.isEmpty();
  }

  /** For how long the oldest snapshot has been out of date. */
  long oldestAgeNanos() {
    return oldest == visible ? 0 : System.nanoTime() - oldest.supersededNanos;
  }

  private void expireOldest() {
    Version candidate = oldest;
    while (candidate != visible && framesKeptForReaders() > maxRetainedFrames) {
      Version next = Objects.requireNonNull(candidate.next);
      if (candidate.protectedReaders == 0) {
        candidate.expired = true;
        expired.add(candidate);
        remove(candidate);
      }
      candidate = next;
    }
  }

  /** Leaves out the frames of commits under way and of checkpoints, which soon go by themselves. */
  private long framesKeptForReaders() {
    long frames = 0;
    for (Version at = oldest; at != visible; at = Objects.requireNonNull(at.next)) {
      frames += at.protectedReaders == 0 ? at.charged : 0;
    }
    return frames;
  }

  private void remove(Version version) {
    Version previous = version.previous;
    Version next = Objects.requireNonNull(version.next);
    next.previous = previous;
    if (previous == null) {
      oldest = next;
    } else {
      previous.next = next;
    }
    for (Frame frame : version.retained) {
      if (previous != null && previous.number >= frame.version) {
        previous.keep(frame);
      } else {
        retainedFrames -= frame.isCharged ? 1 : 0;
        discard.accept(frame);
      }
    }
    version.retained.clear();
    version.previous = null;
    version.next = null;
  }
}
