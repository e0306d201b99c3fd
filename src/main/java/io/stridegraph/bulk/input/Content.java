package io.stridegraph.bulk.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Bytes as they are stored, which can be read any number of times. */
public interface Content {
  InputStream open() throws IOException;

  /** The bytes that {@link #open} gives. */
  long size();

  /** The bytes that it takes where it is stored, which are fewer in an archive. */
  default long storedSize() {
    return size();
  }

  /** The file that holds just these bytes, if there is one. */
  default @Nullable Path file() {
    return null;
  }

  static Content of(Path path) throws IOException {
    long size = Files.size(path);
    return new Content() {
      @Override
      public InputStream open() throws IOException {
        return Files.newInputStream(path);
      }

      @Override
      public long size() {
        return size;
      }

      @Override
      public Path file() {
        return path;
      }
    };
  }
}
