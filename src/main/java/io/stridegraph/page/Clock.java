package io.stridegraph.page;

import java.util.ArrayList;
import java.util.List;

/** The frames that are in memory, in the order in which CLOCK's hand visits them. */
final class Clock {
  private final List<Frame> ring = new ArrayList<>();
  private int hand;

  int size() {
    return ring.size();
  }

  void add(Frame frame) {
    frame.clockSlot = ring.size();
    frame.referenced = true;
    ring.add(frame);
  }

  void remove(Frame frame) {
    if (frame.clockSlot == Frame.NOWHERE) {
      return;
    }
    Frame last = ring.remove(ring.size() - 1);
    if (last != frame) {
      last.clockSlot = frame.clockSlot;
      ring.set(frame.clockSlot, last);
    }
    frame.clockSlot = Frame.NOWHERE;
  }

  void clear() {
    ring.clear();
  }

  /** Moves the hand past the next frame that was not used since its last visit, and returns it. */
  Frame nextVictim() {
    // Readers set marks again behind the hand, so one full turn has to be enough.
    for (int visits = 0; ; visits++) {
      if (hand >= ring.size()) {
        hand = 0;
      }
      Frame frame = ring.get(hand++);
      if (!frame.referenced || visits == ring.size()) {
        return frame;
      }
      frame.referenced = false;
    }
  }
}
