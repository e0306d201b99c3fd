package io.stridegraph.server.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stridegraph.error.StrideException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The users of a running server, kept in step with their file. Once the file has been seen, logging
 * in stays required, also if it is then emptied, damaged or deleted. Thread-safe.
 */
public final class Accounts {
  /** How often the owner should call {@link #refresh}. */
  public static final Duration REFRESH_PERIOD = Duration.ofMillis(250);

  private static final Logger LOG = LoggerFactory.getLogger(Accounts.class);

  private static final User OWNER = new User(OwnerLogin.USER, Role.ADMIN, "");

  private final String ownerPassword = UUID.randomUUID().toString();
  private final @Nullable UserFile file;
  private final byte[] pepper = UUID.randomUUID().toString().getBytes(UTF_8);

  /** A quick digest of each proven password, since HTTP sends it with every request. */
  private final Map<User, byte[]> proven = new ConcurrentHashMap<>();

  private volatile Map<String, User> users = Map.of();
  private volatile boolean required;
  private List<?> fileVersion = List.of();

  /** With no file, everyone is {@link User#ANONYMOUS}. A file that cannot be read is an error. */
  public Accounts(@Nullable UserFile file) throws IOException {
    this.file = file;
    load();
  }

  /** The password of {@link OwnerLogin#USER}. */
  public String ownerPassword() {
    return ownerPassword;
  }

  public boolean areRequired() {
    return required;
  }

  /** Requires logging in from now on, also if there are no users yet. */
  public void require() {
    required = true;
  }

  /** Whether nobody can log in, though all must. */
  public boolean areMissing() {
    return required && users.isEmpty();
  }

  /** Reads the file again if it has changed. */
  public synchronized void refresh() {
    try {
      load();
    } catch (IOException | StrideException e) {
      if (!users.isEmpty() || !required) {
        LOG.error("Nobody can log in until the users file can be read: {}", e.toString());
      }
      required = true;
      users = Map.of();
    }
  }

  /** Returns an earlier login with its present role, unless the user or the password has gone. */
  public Optional<User> current(User login) {
    if (login.equals(OWNER)) {
      return Optional.of(OWNER);
    } else if (!required) {
      return Optional.of(User.ANONYMOUS);
    }
    return Optional.ofNullable(users.get(login.name()))
        .filter(user -> user.passwordHash().equals(login.passwordHash()));
  }

  /** Returns at once with the user, if {@link #verify} has accepted these credentials before. */
  public Optional<User> recognize(String name, String password) {
    if (name.equals(OWNER.name())) {
      return Optional.of(OWNER)
          .filter(owner -> MessageDigest.isEqual(digest(ownerPassword), digest(password)));
    }
    return Optional.ofNullable(users.get(name))
        .filter(user -> MessageDigest.isEqual(proven.get(user), digest(password)));
  }

  /** Checks a password against its hash, which is slow by design. */
  public Optional<User> verify(String name, String password) {
    User user = users.get(name);
    boolean matches =
        PasswordHash.matches(user == null ? PasswordHash.DECOY : user.passwordHash(), password);
    if (user == null || !matches) {
      return Optional.empty();
    }
    proven.put(user, digest(password));
    return Optional.of(user);
  }

  private void load() throws IOException {
    if (file == null) {
      return;
    }
    List<?> version = versionOf(file);
    if (!version.equals(fileVersion)) {
      users = file.read();
      required = true;
      fileVersion = version;
      proven.keySet().retainAll(users.values());
    }
  }

  private static List<?> versionOf(UserFile file) throws IOException {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file.path(), BasicFileAttributes.class);
      return Arrays.asList(attributes.fileKey(), attributes.lastModifiedTime(), attributes.size());
    } catch (NoSuchFileException e) {
      return List.of();
    }
  }

  private byte[] digest(String password) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update(pepper);
      return digest.digest(password.getBytes(UTF_8));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("This Java runtime has no SHA-256.", e);
    }
  }
}
