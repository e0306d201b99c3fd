package io.stridegraph.disk;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The file locks of this process. POSIX drops a process's lock when it closes any handle of the
 * file, so a second caller is turned away, or joins the first, without opening one.
 */
final class LocalLocks {
  private record Lock(AsynchronousFileChannel channel, boolean shared, Set<Object> holders) {}

  private final Map<Path, Lock> held = new HashMap<>();

  synchronized @Nullable Closeable tryLock(Path file, boolean shared) throws IOException {
    Path identity =
        file.toAbsolutePath().resolveSibling("").toRealPath().resolve(file.getFileName());
    Lock lock = held.get(identity);
    if (lock == null) {
      lock = lockAgainstOtherProcesses(identity, shared);
    } else if (!shared || !lock.shared()) {
      return null;
    }
    if (lock == null) {
      return null;
    }
    held.put(identity, lock);
    Object holder = new Object();
    lock.holders().add(holder);
    return () -> release(identity, holder);
  }

  private synchronized void release(Path identity, Object holder) throws IOException {
    Lock lock = held.get(identity);
    if (lock != null && lock.holders().remove(holder) && lock.holders().isEmpty()) {
      held.remove(identity);
      lock.channel().close();
    }
  }

  private static @Nullable Lock lockAgainstOtherProcesses(Path file, boolean shared)
      throws IOException {
    AsynchronousFileChannel channel =
        shared
            ? AsynchronousFileChannel.open(file, StandardOpenOption.READ)
            : AsynchronousFileChannel.open(
                file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    boolean locked = false;
    try {
      locked = channel.tryLock(0, Long.MAX_VALUE, shared) != null;
    } finally {
      if (!locked) {
        channel.close();
      }
    }
    return locked ? new Lock(channel, shared, new HashSet<>()) : null;
  }
}
