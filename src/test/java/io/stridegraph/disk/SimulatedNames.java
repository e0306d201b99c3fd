package io.stridegraph.disk;

import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * The directories of a simulated disk. A change of names is atomic, and sure to last only once
 * every directory that it touches has been synced. Directories are numbered, and the root is 0.
 */
final class SimulatedNames {
  /** Points a name at a file or a directory's number, or with a null target removes it. */
  private record Link(int directory, String name, Object target) {}

  private record Change(List<Link> links, Set<Integer> unsyncedDirectories) {}

  private final List<TreeMap<String, Object>> directories = new ArrayList<>();
  private final List<Change> history = new ArrayList<>();

  SimulatedNames() {
    newDirectory();
  }

  int newDirectory() {
    directories.add(new TreeMap<>());
    return directories.size() - 1;
  }

  /** The file or the directory's number at a path, or null. */
  Object find(Path path) {
    Object node = 0;
    for (Path name : path.toAbsolutePath()) {
      node = node instanceof Integer number ? directories.get(number).get(name.toString()) : null;
    }
    return node;
  }

  int directory(Path path) throws NoSuchFileException {
    if (find(path) instanceof Integer number) {
      return number;
    }
    throw new NoSuchFileException(path.toString());
  }

  List<String> list(Path path) throws NoSuchFileException {
    return List.copyOf(directories.get(directory(path)).keySet());
  }

  void set(Path path, Object target) throws NoSuchFileException {
    apply(List.of(link(path, target)));
  }

  void rename(Path from, Path to) throws NoSuchFileException {
    if (find(from) == null) {
      throw new NoSuchFileException(from.toString());
    }
    apply(List.of(link(from, null), link(to, find(from))));
  }

  void sync(Path path) throws NoSuchFileException {
    Integer number = directory(path);
    history.forEach(change -> change.unsyncedDirectories().remove(number));
  }

  private Link link(Path path, Object target) throws NoSuchFileException {
    return new Link(
        directory(path.toAbsolutePath().getParent()), path.getFileName().toString(), target);
  }

  private Change apply(List<Link> links) {
    Change change = new Change(links, new HashSet<>());
    for (Link link : links) {
      directories.get(link.directory()).compute(link.name(), (name, old) -> link.target());
      change.unsyncedDirectories().add(link.directory());
    }
    history.add(change);
    return change;
  }

  long usedBytes() {
    return directories.stream()
        .flatMap(directory -> directory.values().stream())
        .mapToLong(node -> node instanceof SimulatedFile file ? file.size() : 0)
        .sum();
  }

  SimulatedNames copy() {
    return replay(change -> true, SimulatedFile::copy);
  }

  SimulatedNames afterPowerLoss(Random random) {
    SimulatedNames left =
        replay(
            change -> change.unsyncedDirectories().isEmpty() || random.nextBoolean(),
            file -> file.afterPowerLoss(random));
    left.history.forEach(change -> change.unsyncedDirectories().clear());
    return left;
  }

  private SimulatedNames replay(Predicate<Change> survives, UnaryOperator<SimulatedFile> fate) {
    SimulatedNames result = new SimulatedNames();
    while (result.directories.size() < directories.size()) {
      result.newDirectory();
    }
    Map<SimulatedFile, SimulatedFile> successors = new HashMap<>();
    for (Change change : history) {
      if (survives.test(change)) {
        List<Link> links = new ArrayList<>();
        for (Link link : change.links()) {
          Object target =
              link.target() instanceof SimulatedFile file
                  ? successors.computeIfAbsent(file, fate)
                  : link.target();
          links.add(new Link(link.directory(), link.name(), target));
        }
        result.apply(links).unsyncedDirectories().retainAll(change.unsyncedDirectories());
      }
    }
    return result;
  }
}
