package io.stridegraph.admin.socket;

import io.stridegraph.admin.CheckReport;
import io.stridegraph.admin.Progress;
import io.stridegraph.admin.copy.PageSource;
import io.stridegraph.error.StoreLockedException;
import io.stridegraph.error.StrideException;
import io.stridegraph.log.ControlFile;
import io.stridegraph.page.Page;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.StoreFile;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The process that has a database open, as others on its machine reach it. */
public final class Holder {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final Path directory;
  private final StoreLockedException locked;

  /**
   * The exception is thrown again if the holder does not listen, as while it imports, or does not
   * offer what is asked.
   */
  public Holder(Path directory, StoreLockedException locked) {
    this.directory = directory;
    this.locked = locked;
  }

  public Map<String, Object> info() {
    return ask(
        Wire.INFO,
        wire -> {
          Map<String, Object> info = new LinkedHashMap<>();
          ((Map<?, ?>) result(wire, Progress.NONE))
              .forEach((name, value) -> info.put((String) name, value));
          return info;
        });
  }

  public CheckReport check(Progress progress) {
    return ask(Wire.CHECK, wire -> Reports.report((List<?>) result(wire, progress)));
  }

  /** Lends the pages of one committed state. Each must be read once, in order. */
  public <T> T withPages(Function<PageSource, T> use) {
    return ask(
        Wire.PAGES,
        wire -> {
          List<?> counts = (List<?>) result(wire, Progress.NONE);
          int[] pageCounts = counts.stream().mapToInt(Integer.class::cast).toArray();
          return use.apply(new PageSource(new ArrivingPages(wire), pageCounts));
        });
  }

  private final class ArrivingPages implements PageReader {
    private final Wire wire;
    private byte[] run = new byte[0];
    private int position;

    ArrivingPages(Wire wire) {
      this.wire = wire;
    }

    @Override
    public byte[] read(StoreFile file, int page) {
      if (position == run.length) {
        run = (byte[]) result(wire, Progress.NONE);
        position = 0;
      }
      position += Page.SIZE;
      return Arrays.copyOfRange(run, position - Page.SIZE, position);
    }
  }

  /** Sends a request, and leaves the rest of the exchange to the function. */
  public <T> T ask(String request, Function<Wire, T> readAnswer) {
    if (!Files.exists(directory.resolve(SocketFile.NAME))) {
      throw locked;
    }
    try (SocketChannel channel = SocketChannel.open(StandardProtocolFamily.UNIX)) {
      SocketFile.withAddress(directory, channel::connect);
      try (Wire wire = new Wire(channel, PATIENCE)) {
        wire.send(request, ControlFile.FORMAT_VERSION);
        return readAnswer.apply(wire);
      }
    } catch (IOException e) {
      throw new StrideException(
          "%s is locked, and the process that holds it cannot be reached: %s. Run this as the same user on the same machine, or close the database there."
              .formatted(directory, e.getMessage()),
          e);
    }
  }

  /** Returns the next result, or throws what the holder sent in its place. */
  public Object result(Wire wire, Progress progress) {
    try {
      List<?> message = wire.receive();
      while (Wire.PROGRESS.equals(message.get(0))) {
        progress.update((String) message.get(1), (Long) message.get(2), (Long) message.get(3));
        wire.setPatience(Duration.ZERO); // It is at work, and one large index can take long.
        message = wire.receive();
      }
      if (Wire.NOT_OFFERED.equals(message.get(0))) {
        throw locked;
      } else if (Wire.FAILURE.equals(message.get(0))) {
        throw new StrideException((String) message.get(1));
      }
      return message.get(1);
    } catch (IOException e) {
      throw new StrideException(
          "The process that holds %s stopped answering: %s. Nothing was changed. Run the command again."
              .formatted(directory, e.getMessage()),
          e);
    }
  }
}
