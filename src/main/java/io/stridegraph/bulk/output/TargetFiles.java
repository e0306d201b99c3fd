package io.stridegraph.bulk.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stridegraph.error.StrideException;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;

/** Files that appear under their names only once all of them are whole. */
public final class TargetFiles implements Closeable {
  private static final int BUFFER_SIZE = 1 << 16;

  private final boolean overwrite;
  private final List<Path> targets = new ArrayList<>();

  public TargetFiles(boolean overwrite) {
    this.overwrite = overwrite;
  }

  /** As {@link #createBinary}, for UTF-8. */
  public Writer create(Path target) throws IOException {
    return new BufferedWriter(
        new OutputStreamWriter(createBinary(target), UTF_8.newEncoder()), BUFFER_SIZE);
  }

  /** Opens a file, gzipped if its name ends in {@code .gz}. The caller closes it. */
  public OutputStream createBinary(Path target) throws IOException {
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new StrideException(target + " is not a file. Give the name of a file.");
    } else if (Files.exists(target) && !overwrite) {
      throw new StrideException(target + " exists. Give another name, or --force to replace it.");
    }
    Files.createDirectories(target.toAbsolutePath().getParent());
    OutputStream bytes = Files.newOutputStream(partial(target));
    targets.add(target);
    if (target.toString().toLowerCase(Locale.ROOT).endsWith(".gz")) {
      bytes = new GZIPOutputStream(bytes, BUFFER_SIZE);
    }
    return bytes;
  }

  /** Syncs the files, gives them their names, and returns those. */
  public List<Path> publish() throws IOException {
    for (Path target : targets) {
      try (FileChannel file = FileChannel.open(partial(target), StandardOpenOption.WRITE)) {
        file.force(true);
      }
    }
    for (Path target : targets) {
      Files.move(partial(target), target, StandardCopyOption.ATOMIC_MOVE);
    }
    return List.copyOf(targets);
  }

  private static Path partial(Path target) {
    return target.resolveSibling("." + target.getFileName() + ".partial");
  }

  @Override
  public void close() throws IOException {
    for (Path target : targets) {
      Files.deleteIfExists(partial(target));
    }
  }
}
