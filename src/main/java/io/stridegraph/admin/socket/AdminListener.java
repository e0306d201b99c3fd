package io.stridegraph.admin.socket;

import io.stridegraph.disk.LocalDisk;
import io.stridegraph.tx.Database;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import jdk.net.ExtendedSocketOptions;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Listens in the directory of a database for as long as it is open to write. */
public final class AdminListener implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(AdminListener.class);
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final Duration PAUSE_AFTER_FAILURE = Duration.ofSeconds(1);
  private static final int MAX_REQUESTS = 8;

  private static final Map<Database, AdminListener> LISTENING = new ConcurrentHashMap<>();

  /** The holder's side of a request that a server adds to those of every open database. */
  public interface Offer {
    void serve(Wire wire) throws IOException;
  }

  private final Map<String, Offer> offers = new ConcurrentHashMap<>();
  private final Database database;
  private final Duration patience;
  private final Path socket;
  private final Set<Thread> requests = ConcurrentHashMap.newKeySet();
  private @Nullable ServerSocketChannel server;

  private AdminListener(Database database, Duration patience) {
    this.database = database;
    this.patience = patience;
    socket = database.directory().path().resolve(SocketFile.NAME);
  }

  /**
   * Starts to listen, if there is need and a way. A read-only holder shares its lock, so others
   * read the files themselves; and a database must open on a file system that has no sockets.
   */
  public static AdminListener start(Database database) {
    return start(database, PATIENCE);
  }

  static AdminListener start(Database database, Duration patience) {
    AdminListener listener = new AdminListener(database, patience);
    if (database.directory().disk() instanceof LocalDisk && !database.directory().isReadOnly()) {
      try {
        listener.listen();
      } catch (IOException | UnsupportedOperationException e) {
        listener.close();
        LOG.warn(
            "Could not create {}, so other processes cannot back this database up while it is open: {}",
            listener.socket,
            e.toString());
      }
    }
    return listener;
  }

  /** Answers one more kind of request, if the database listens, until the result is run. */
  public static Runnable offer(Database database, String request, Offer offer) {
    AdminListener listener = LISTENING.get(database);
    if (listener == null) {
      return () -> {};
    }
    listener.offers.put(request, offer);
    return () -> listener.offers.remove(request, offer);
  }

  private synchronized void listen() throws IOException {
    Files.deleteIfExists(socket); // This process has the lock, so it was left by a crash.
    ServerSocketChannel channel = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    server = channel;
    SocketFile.withAddress(database.directory().path(), channel::bind);
    var posix = Files.getFileAttributeView(socket, PosixFileAttributeView.class);
    if (posix != null) {
      posix.setPermissions(PosixFilePermissions.fromString("rw-------"));
    }
    LISTENING.put(database, this);
    daemon("stride-admin", () -> acceptAll(channel)).start();
  }

  private void acceptAll(ServerSocketChannel channel) {
    while (channel.isOpen()) {
      try {
        SocketChannel client = channel.accept();
        if (requests.size() < MAX_REQUESTS) {
          Thread request = daemon("stride-admin-request", () -> serve(client));
          requests.add(request);
          request.start();
        } else {
          client.close();
        }
      } catch (IOException e) {
        if (channel.isOpen()) { // Such as too many open files, which may pass.
          LOG.warn("Could not accept a request at {}: {}", socket, e.toString());
          LockSupport.parkNanos(PAUSE_AFTER_FAILURE.toNanos());
        }
      }
    }
  }

  private void serve(SocketChannel client) {
    try (client;
        Wire wire = new Wire(client, patience)) {
      if (isOwner(client)) {
        new Answer(database, wire, offers).run();
      }
    } catch (IOException | RuntimeException e) {
      LOG.info("A request at {} ended early: {}", socket, e.toString());
    } finally {
      requests.remove(Thread.currentThread());
    }
  }

  /** The file's mode says the same, but only from a moment after it was made. */
  private boolean isOwner(SocketChannel client) throws IOException {
    if (!client.supportedOptions().contains(ExtendedSocketOptions.SO_PEERCRED)) {
      return true;
    }
    UserPrincipal user = client.getOption(ExtendedSocketOptions.SO_PEERCRED).user();
    return user.equals(Files.getOwner(socket)) || user.getName().equals("root");
  }

  private static Thread daemon(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }

  /** Ends the requests under way. Call it while the lock is held: the next holder has the name. */
  @Override
  public synchronized void close() {
    ServerSocketChannel channel = server;
    if (channel == null) {
      return;
    }
    server = null;
    LISTENING.remove(database, this);
    try (channel) {
      Files.deleteIfExists(socket);
    } catch (IOException e) {
      LOG.warn("Could not remove {}: {}", socket, e.toString());
    }
    requests.forEach(Thread::interrupt);
  }
}
