package io.stridegraph.server.ledger;

import io.stridegraph.disk.Disk;
import io.stridegraph.disk.DiskFile;
import io.stridegraph.disk.LocalDisk;
import io.stridegraph.error.StorageException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One server's ledger, in a file of slots that are overwritten in place. Only unfinished
 * transactions take a slot, and past {@link #CAPACITY} the oldest is forgotten.
 */
public final class LedgerFile implements Ledger, AutoCloseable {
  public static final String NAME = "sessions";
  public static final int CAPACITY = 100_000;

  /** A session, a token, and a serial number that is 0 in a free slot. None spans two sectors. */
  private static final int SLOT_BYTES = 4 * Long.BYTES;

  private static final int REMEMBERED_ENDS = 10_000;
  private static final Logger LOG = LoggerFactory.getLogger(LedgerFile.class);

  /** Servers of one graph share its ledger. Guarded by the class, as is {@link #users}. */
  private static final Map<Path, LedgerFile> SHARED = new HashMap<>();

  private record Mark(UUID session, long token) {}

  /**
   * What one server knows of a session.
   *
   * @param ended the tokens that ended last, which overrule a server that has yet to hear of it
   */
  public record Knowledge(Set<Long> unfinished, Set<Long> ended) {}

  private final Disk disk;
  private final @Nullable Path path;
  private int users = 1;

  // Guarded by this. The marks are in order of age.
  private final Map<Mark, Integer> slots = new LinkedHashMap<>();
  private final Map<UUID, Set<Long>> unfinished = new HashMap<>();
  private final Map<UUID, Set<Long>> ended = new LinkedHashMap<>();
  private final BitSet taken = new BitSet();
  private @Nullable DiskFile file;
  private long lastSerial;
  private boolean closed;

  private final Object syncing = new Object();
  private long syncedSerial; // Guarded by syncing.

  /** With no path it is kept in memory. The file is created when it is first needed. */
  LedgerFile(Disk disk, @Nullable Path path) throws IOException {
    this.disk = disk;
    this.path = path;
    if (path != null && disk.exists(path)) {
      try (DiskFile stored = disk.openReadOnly(path)) {
        byte[] bytes = new byte[(int) Math.min(stored.size(), (long) CAPACITY * SLOT_BYTES)];
        var unused = stored.read(0, bytes, 0, bytes.length);
        read(bytes).forEach((mark, slot) -> keep(mark, slot));
      }
    }
  }

  /** The ledger in a database's directory, which the caller has locked. */
  public static synchronized LedgerFile in(Path directory) throws IOException {
    Path path = directory.toAbsolutePath().resolve(NAME);
    LedgerFile ledger = SHARED.get(path);
    if (ledger == null) {
      ledger = new LedgerFile(LocalDisk.INSTANCE, path);
      SHARED.put(path, ledger);
    } else {
      ledger.users++;
    }
    return ledger;
  }

  /** For a graph whose files may not change. It ends with the process. */
  public static LedgerFile inMemory() throws IOException {
    return new LedgerFile(LocalDisk.INSTANCE, null);
  }

  @Override
  public Set<Long> begin(UUID session, long token) {
    return note(session, token).unfinished();
  }

  /** Like {@link #begin}, for a caller that compares the answers of several servers. */
  public Knowledge note(UUID session, long token) {
    Knowledge before;
    try {
      long serial;
      synchronized (this) {
        before =
            new Knowledge(
                Set.copyOf(unfinished.getOrDefault(session, Set.of())),
                ended.getOrDefault(session, Set.of()));
        add(new Mark(session, token));
        serial = lastSerial;
      }
      syncThrough(serial);
    } catch (IOException e) {
      end(session, Set.of(token));
      throw new StorageException(
          "No transaction can begin, since %s cannot be written: %s. Free space or check the disk."
              .formatted(path, e.getMessage()),
          e);
    }
    return before;
  }

  @Override
  public synchronized void end(UUID session, Set<Long> tokens) {
    ended.remove(session);
    ended.put(session, Set.copyOf(tokens));
    if (ended.size() > REMEMBERED_ENDS) {
      ended.remove(ended.keySet().iterator().next());
    }
    for (long token : tokens) {
      Integer slot = forget(new Mark(session, token));
      try {
        if (slot != null) {
          write(slot, new byte[SLOT_BYTES]);
        }
      } catch (IOException e) {
        LOG.debug("The end of a transaction was not written.", e);
      }
    }
  }

  /** Returns the unfinished transactions, for another server to {@link #adopt}. */
  public synchronized byte[] export() {
    ByteBuffer bytes = ByteBuffer.allocate(slots.size() * SLOT_BYTES);
    slots.keySet().forEach(mark -> bytes.put(encode(mark, bytes.position() + 1L)));
    return bytes.array();
  }

  /** Durably adds another server's unfinished transactions. */
  public void adopt(byte[] exported) throws IOException {
    long serial;
    synchronized (this) {
      for (Mark mark : read(exported).keySet()) {
        add(mark);
      }
      serial = lastSerial;
    }
    syncThrough(serial);
  }

  @Override
  public void close() {
    synchronized (LedgerFile.class) {
      if (--users > 0) {
        return;
      }
      SHARED.values().remove(this);
    }
    synchronized (this) {
      closed = true;
      try {
        if (file != null) {
          file.close();
        }
      } catch (IOException e) {
        LOG.debug("The ledger did not close. All that matters in it was synced.", e);
      }
    }
  }

  private void add(Mark mark) throws IOException {
    if (slots.containsKey(mark)
        || ended.getOrDefault(mark.session(), Set.of()).contains(mark.token())) {
      return;
    }
    if (slots.size() == CAPACITY) {
      var unused = forget(slots.keySet().iterator().next());
    }
    int slot = taken.nextClearBit(0);
    write(slot, encode(mark, ++lastSerial));
    keep(mark, slot);
  }

  private void keep(Mark mark, int slot) {
    slots.put(mark, slot);
    taken.set(slot);
    unfinished.computeIfAbsent(mark.session(), unused -> new HashSet<>(2)).add(mark.token());
  }

  /** Returns the slot that the mark had, if any. */
  private @Nullable Integer forget(Mark mark) {
    Integer slot = slots.remove(mark);
    if (slot != null) {
      taken.clear(slot);
      unfinished.computeIfPresent(
          mark.session(),
          (session, tokens) -> tokens.remove(mark.token()) && tokens.isEmpty() ? null : tokens);
    }
    return slot;
  }

  private static byte[] encode(Mark mark, long serial) {
    return ByteBuffer.allocate(SLOT_BYTES)
        .putLong(mark.session().getMostSignificantBits())
        .putLong(mark.session().getLeastSignificantBits())
        .putLong(mark.token())
        .putLong(serial)
        .array();
  }

  /** Returns the marks with their slots, oldest first, and keeps later serials above theirs. */
  private Map<Mark, Integer> read(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    Map<Long, Map.Entry<Mark, Integer>> bySerial = new TreeMap<>();
    for (int slot = 0; in.remaining() >= SLOT_BYTES; slot++) {
      Mark mark = new Mark(new UUID(in.getLong(), in.getLong()), in.getLong());
      long serial = in.getLong();
      if (serial != 0) {
        bySerial.put(serial, Map.entry(mark, slot));
        lastSerial = Math.max(lastSerial, serial);
      }
    }
    Map<Mark, Integer> marks = new LinkedHashMap<>();
    bySerial.values().forEach(entry -> marks.put(entry.getKey(), entry.getValue()));
    return marks;
  }

  private void write(int slot, byte[] bytes) throws IOException {
    if (path == null) {
      return;
    } else if (closed) {
      throw new IOException("the server is stopping");
    }
    DiskFile open = file;
    if (open == null) {
      disk.open(path).close();
      disk.syncDirectory(Objects.requireNonNull(path.getParent()));
      open = disk.open(path);
      file = open;
    }
    open.write((long) slot * SLOT_BYTES, bytes, 0, SLOT_BYTES);
  }

  /** The transactions that begin during one sync share the next. */
  private void syncThrough(long serial) throws IOException {
    synchronized (syncing) {
      if (syncedSerial >= serial) {
        return;
      }
      DiskFile written;
      long reached;
      synchronized (this) {
        written = file;
        reached = lastSerial;
      }
      if (written != null) {
        written.sync();
      }
      syncedSerial = reached;
    }
  }
}
