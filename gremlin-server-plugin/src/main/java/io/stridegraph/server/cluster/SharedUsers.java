package io.stridegraph.server.cluster;

import io.stridegraph.disk.LocalDisk;
import io.stridegraph.error.StrideException;
import io.stridegraph.server.auth.User;
import io.stridegraph.server.auth.UserFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import org.apache.ratis.thirdparty.com.google.common.hash.Hashing;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a member's users file in step with those of the others. The file stays what `stride user`
 * edits and the server reads. Beside it, {@code cluster/users.json} has the last change to each
 * name, removals included, and of two changes to one name the later wins on every member.
 *
 * <p>This does not use the log, so a user can be removed while the cluster has no leader. Safe for
 * many threads.
 */
final class SharedUsers {

  private static final String NAME = "users.json";

  /**
   * The last change to one name.
   *
   * @param user null if it was removed
   * @param version the time of the change in milliseconds, and above that of any change it
   *     replaced. It is 0 for a user who was in the file when the member first started, so that an
   *     old copy of the file undoes nothing.
   */
  record Change(@Nullable User user, long version) {
    /** Of two changes at one time, the one that allows less wins. */
    static final Comparator<Change> ORDER =
        Comparator.comparingLong(Change::version)
            .thenComparing(
                Change::user,
                Comparator.nullsLast(
                    Comparator.comparing(User::role).reversed().thenComparing(User::passwordHash)));
  }

  /** What members tell each other. */
  record Known(Map<String, Change> changes) {}

  /** {@code inFile} is the users file as it was last seen, by which edits are found. */
  record Stored(Map<String, Change> changes, Map<String, User> inFile) {}

  private final @Nullable UserFile file;
  private final Path path;

  // Guarded by this. Null until the file has been looked at for the first time.
  private @Nullable Stored stored;

  SharedUsers(@Nullable UserFile file, Path folder) throws IOException {
    this.file = file;
    path = folder.resolve(NAME);
    if (Files.exists(path)) {
      try (InputStream json = Files.newInputStream(path)) {
        stored = Json.read(json, Stored.class);
      } catch (UncheckedIOException e) {
        throw new StrideException(
            "%s is damaged. Delete it, and the member takes the users from the others."
                .formatted(path),
            e);
      }
    }
  }

  synchronized Known known() {
    return new Known(stored == null ? Map.of() : stored.changes());
  }

  /** Equal on members that know of the same changes. */
  String digest() {
    return Hashing.sha256().hashBytes(Json.write(new TreeMap<>(known().changes()))).toString();
  }

  /**
   * Takes up edits of the file and what another member knows, and writes the result to the file.
   */
  synchronized void merge(Known other) throws IOException {
    if (file == null) {
      return;
    }
    noteEdits(file.read(), Files.exists(file.path()));
    Stored before = Objects.requireNonNull(stored);
    Map<String, Change> changes = new TreeMap<>(before.changes());
    other
        .changes()
        .forEach((name, change) -> changes.merge(name, change, BinaryOperator.maxBy(Change.ORDER)));
    save(new Stored(changes, before.inFile()));
    Map<String, User> wanted = new TreeMap<>();
    changes.forEach(
        (name, change) -> {
          if (change.user() != null) {
            wanted.put(name, change.user());
          }
        });
    // Where all users are removed, an empty file keeps logging in required.
    if (!wanted.equals(before.inFile()) || (!changes.isEmpty() && !Files.exists(file.path()))) {
      // An edit that came in between stays, and the next merge finds it.
      boolean exists = Files.exists(file.path());
      file.change(
          users -> {
            for (String name : changes.keySet()) {
              if (!exists || Objects.equals(users.get(name), before.inFile().get(name))) {
                users.compute(name, (unused, old) -> wanted.get(name));
              }
            }
          });
      save(new Stored(changes, wanted));
    }
  }

  /** A file that is missing is no edit, and is written again. */
  private void noteEdits(Map<String, User> users, boolean exists) throws IOException {
    Stored before = stored;
    if (before != null && !exists) {
      return;
    }
    Map<String, User> seen = before == null ? Map.of() : before.inFile();
    Map<String, Change> changes = new TreeMap<>(known().changes());
    Set<String> names = new TreeSet<>(users.keySet());
    names.addAll(seen.keySet());
    for (String name : names) {
      User user = users.get(name);
      Change last = changes.get(name);
      if (!Objects.equals(user, seen.get(name))
          && (last == null || !Objects.equals(user, last.user()))) {
        long version =
            before == null
                ? 0
                : Math.max(System.currentTimeMillis(), last == null ? 0 : last.version() + 1);
        changes.put(name, new Change(user, version));
      }
    }
    save(new Stored(changes, users));
  }

  private void save(Stored next) throws IOException {
    if (next.equals(stored)) {
      return;
    }
    // Only its owner can read a temporary file.
    Path folder = Objects.requireNonNull(path.getParent());
    Path draft = Files.createTempFile(folder, NAME, ".new");
    try {
      Files.write(draft, Json.write(next), StandardOpenOption.WRITE, StandardOpenOption.SYNC);
      Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
      LocalDisk.INSTANCE.syncDirectory(folder);
    } finally {
      Files.deleteIfExists(draft);
    }
    stored = next;
  }
}
