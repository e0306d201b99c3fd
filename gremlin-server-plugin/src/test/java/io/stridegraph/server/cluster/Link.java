package io.stridegraph.server.cluster;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;

/** A TCP proxy to a member. Cut, it swallows all bytes, as a dead network does. */
final class Link implements Closeable {
  private final ServerSocket entrance = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private volatile int targetPort;
  private volatile boolean cutThere;
  private volatile boolean cutBack;

  private interface Work {
    void run() throws IOException;
  }

  Link(int targetPort) throws IOException {
    this.targetPort = targetPort;
    inBackground(
        () -> {
          while (true) {
            Socket near = entrance.accept();
            inBackground(() -> carry(near));
          }
        });
  }

  int port() {
    return entrance.getLocalPort();
  }

  /** Drops the connections and leads new ones elsewhere, as a load balancer does. */
  void redirect(int port) throws IOException {
    targetPort = port;
    closeSockets();
  }

  void cut() {
    cutThere = true;
    cutBack = true;
  }

  /** Cuts the way to the member, or else the way back. */
  void cut(boolean there) {
    if (there) {
      cutThere = true;
    } else {
      cutBack = true;
    }
  }

  /** Connections that lost bytes are of no more use, and are closed. */
  void mend() throws IOException {
    if (cutThere || cutBack) {
      closeSockets();
      cutThere = false;
      cutBack = false;
      closeSockets();
    }
  }

  private void carry(Socket near) throws IOException {
    try (near;
        Socket far = new Socket(InetAddress.getLoopbackAddress(), targetPort)) {
      sockets.add(near);
      inBackground(() -> pump(far, near, () -> cutBack));
      pump(near, far, () -> cutThere);
    } finally {
      sockets.remove(near);
    }
  }

  private void pump(Socket from, Socket to, BooleanSupplier cut) throws IOException {
    try (to) {
      to.setTcpNoDelay(true);
      byte[] buffer = new byte[1 << 16];
      for (int count; (count = from.getInputStream().read(buffer)) > 0; ) {
        if (!cut.getAsBoolean()) {
          to.getOutputStream().write(buffer, 0, count);
        }
      }
    }
  }

  private static void inBackground(Work work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException closed) {
                // One end has gone, which is how every thread of a link ends.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  private void closeSockets() throws IOException {
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  @Override
  public void close() throws IOException {
    entrance.close();
    closeSockets();
  }
}
