package io.stridegraph.benchmarks.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Whole-folder file operations. */
public final class Folders {
  private Folders() {}

  public static long sizeBytes(Path folder) throws IOException {
    long size = 0;
    for (Path path : parentsFirst(folder)) {
      size += Files.isRegularFile(path) ? Files.size(path) : 0;
    }
    return size;
  }

  public static void copy(Path from, Path to) throws IOException {
    Files.createDirectories(to.getParent());
    for (Path path : parentsFirst(from)) {
      Files.copy(path, to.resolve(from.relativize(path)));
    }
  }

  public static void delete(Path folder) throws IOException {
    for (Path path : parentsFirst(folder).stream().sorted(Comparator.reverseOrder()).toList()) {
      Files.delete(path);
    }
  }

  private static List<Path> parentsFirst(Path folder) throws IOException {
    if (!Files.exists(folder)) {
      return List.of();
    }
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.toList();
    }
  }
}
