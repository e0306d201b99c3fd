package io.stridegraph.server.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stridegraph.error.StrideException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The users file: one {@code name:role:hash} a line. A change replaces it whole, by a rename. */
public final class UserFile {
  /** The file's name in a database's directory. */
  public static final String DEFAULT_NAME = "users.txt";

  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_.@-]{1,64}");

  private final Path path;

  public UserFile(Path path) {
    this.path = path.toAbsolutePath();
  }

  public Path path() {
    return path;
  }

  /** Returns the users in the order of their names; none where there is no file. */
  public Map<String, User> read() throws IOException {
    Map<String, User> users = new TreeMap<>();
    List<String> lines;
    try {
      lines = Files.readAllLines(path, UTF_8);
    } catch (NoSuchFileException e) {
      return users;
    }
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      Optional<User> user = parse(line);
      if (user.isEmpty()) {
        throw new StrideException(
            "%s:%d: this is not name:role:hash. Delete the line, and add the user with `stride user add`."
                .formatted(path, i + 1));
      }
      users.put(user.get().name(), user.get());
    }
    return users;
  }

  /** Adds a user, or replaces the one of that name. */
  public void put(User user) throws IOException {
    requireValidName(user.name());
    change(users -> users.put(user.name(), user));
  }

  public void remove(String name) throws IOException {
    change(
        users -> {
          if (users.remove(name) == null) {
            throw new StrideException(
                "%s has no user \"%s\". `stride user list` shows them.".formatted(path, name));
          }
        });
  }

  public static void requireValidName(String name) {
    if (!NAME.matcher(name).matches()) {
      throw new StrideException(
          "\"%s\" cannot be a user's name. Use 1 to 64 letters, digits and _ . @ -"
              .formatted(name));
    }
  }

  private static Optional<User> parse(String line) {
    String[] fields = line.split(":", -1);
    if (fields.length != 3
        || !NAME.matcher(fields[0]).matches()
        || !PasswordHash.isWellFormed(fields[2])) {
      return Optional.empty();
    }
    return Stream.of(Role.values())
        .filter(role -> role.toString().equals(fields[1]))
        .findAny()
        .map(role -> new User(fields[0], role, fields[2]));
  }

  /** Changes the users by name, while no other process does. */
  public void change(Consumer<Map<String, User>> change) throws IOException {
    // The lock has a file of its own, because the rename would leave a lock on the old users file.
    Path lock = path.resolveSibling(path.getFileName() + ".lock");
    try (FileChannel channel =
        FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      channel.lock();
      Map<String, User> users = read();
      change.accept(users);
      List<String> lines =
          new ArrayList<>(List.of("# Written by `stride user`: name:role:password hash"));
      users
          .values()
          .forEach(user -> lines.add(user.name() + ":" + user.role() + ":" + user.passwordHash()));
      replaceWith(lines);
    }
  }

  private void replaceWith(List<String> lines) throws IOException {
    // Only its owner can read a temporary file.
    Path draft = Files.createTempFile(path.getParent(), path.getFileName().toString(), ".new");
    try {
      Files.write(draft, lines, UTF_8, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
      keepAccess(draft);
      Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** A change made as root must not lock the server's own account out of the file. */
  private void keepAccess(Path draft) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    if (view != null && Files.exists(path)) {
      PosixFileAttributes old = Files.readAttributes(path, PosixFileAttributes.class);
      view.setOwner(old.owner());
      view.setGroup(old.group());
      view.setPermissions(old.permissions());
    }
  }
}
