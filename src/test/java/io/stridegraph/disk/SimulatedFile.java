package io.stridegraph.disk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** The bytes of one simulated file: as readers see them, and as the medium holds them. */
final class SimulatedFile {
  private static final int SECTOR_BYTES = 512;

  /** A write, or with no bytes a truncation, that no sync has covered. */
  private record Unsynced(int position, byte[] bytes) {}

  private final Content cached;
  private final Content durable;
  private final List<Unsynced> unsynced = new ArrayList<>();

  private static final class Content {
    byte[] bytes = new byte[0];
    int size;

    Content copy() {
      Content copy = new Content();
      copy.bytes = Arrays.copyOf(bytes, size);
      copy.size = size;
      return copy;
    }

    void resize(int newSize) {
      if (newSize > bytes.length) {
        bytes = Arrays.copyOf(bytes, Math.max(newSize, bytes.length + bytes.length / 2));
      }
      Arrays.fill(bytes, Math.min(size, newSize), size, (byte) 0);
      size = newSize;
    }

    void put(int position, byte[] from, int offset, int length) {
      resize(Math.max(size, position + length));
      System.arraycopy(from, offset, bytes, position, length);
    }
  }

  SimulatedFile() {
    this(new Content(), new Content());
  }

  private SimulatedFile(Content cached, Content durable) {
    this.cached = cached;
    this.durable = durable;
  }

  int size() {
    return cached.size;
  }

  int read(int position, byte[] into, int offset, int length) {
    int count = Math.min(length, cached.size - position);
    if (count <= 0) {
      return 0;
    }
    System.arraycopy(cached.bytes, position, into, offset, count);
    return count;
  }

  void write(int position, byte[] from, int offset, int length, boolean mayBecomeDurable) {
    if (length > 0) {
      cached.put(position, from, offset, length);
      if (mayBecomeDurable) {
        unsynced.add(new Unsynced(position, Arrays.copyOfRange(from, offset, offset + length)));
      }
    }
  }

  void truncate(int size) {
    if (size < cached.size) {
      cached.resize(size);
      unsynced.add(new Unsynced(size, new byte[0]));
    }
  }

  void sync() {
    for (Unsynced change : unsynced) {
      if (change.bytes().length == 0) {
        durable.resize(change.position());
      } else {
        durable.put(change.position(), change.bytes(), 0, change.bytes().length);
      }
    }
    durable.resize(cached.size);
    unsynced.clear();
  }

  /** As Linux does: what did not reach the medium stays readable, and no later sync writes it. */
  void failSync(Random random) {
    landSomeWrites(durable, random);
    unsynced.clear();
  }

  SimulatedFile copy() {
    SimulatedFile copy = new SimulatedFile(cached.copy(), durable.copy());
    copy.unsynced.addAll(unsynced);
    return copy;
  }

  SimulatedFile afterPowerLoss(Random random) {
    Content left = durable.copy();
    landSomeWrites(left, random);
    return new SimulatedFile(left.copy(), left);
  }

  private void landSomeWrites(Content medium, Random random) {
    if (unsynced.isEmpty()) {
      return;
    }
    int syncedSize = medium.size;
    if (cached.size > syncedSize && random.nextInt(4) == 0) {
      // The new size got there before the data, and shows what the blocks held before.
      byte[] stale = new byte[cached.size - syncedSize];
      random.nextBytes(stale);
      medium.put(syncedSize, stale, 0, stale.length);
    }
    List<Unsynced> order = new ArrayList<>(unsynced);
    Collections.shuffle(order, random);
    double survival = new double[] {0, 0.5, 0.5, 0.9, 1}[random.nextInt(5)];
    for (Unsynced change : order) {
      land(medium, change, survival, random);
    }
    if (medium.size > syncedSize && random.nextInt(4) == 0) {
      medium.resize(random.nextInt(syncedSize, medium.size));
    }
  }

  private static void land(Content medium, Unsynced change, double survival, Random random) {
    byte[] bytes = change.bytes();
    if (bytes.length == 0 && random.nextDouble() < survival) {
      medium.resize(Math.min(medium.size, change.position()));
    }
    for (int from = 0; from < bytes.length; ) {
      int position = change.position() + from;
      int length = Math.min(bytes.length - from, SECTOR_BYTES - position % SECTOR_BYTES);
      if (random.nextDouble() < survival) {
        medium.put(position, bytes, from, length);
      } else if (survival > 0 && random.nextInt(8) == 0) {
        medium.put(position, bytes, from, random.nextInt(length));
      }
      from += length;
    }
  }
}
