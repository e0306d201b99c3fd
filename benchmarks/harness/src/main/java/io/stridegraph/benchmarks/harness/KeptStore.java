package io.stridegraph.benchmarks.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A copy of a store as it was right after loading, for {@code --reuse}. Runs never write to it. */
public final class KeptStore {
  private final boolean wanted;
  private final Path store;
  // Written last, so that a copy that was cut short is not used.
  private final Path loadResult;

  /** The name must tell apart all data that can be loaded, also by its scale. */
  public KeptStore(Bench bench, String name) {
    Path folder = bench.options().directory().resolve("kept").resolve(bench.engine() + "-" + name);
    wanted = bench.options().reuse.contains(bench.engine());
    store = folder.resolve("store");
    loadResult = folder.resolve("load.tsv");
  }

  public boolean exists() {
    return wanted && Files.exists(loadResult);
  }

  /** Copies the kept store to the target and returns the time that its load took. */
  public Result restore(Path target) throws IOException {
    Folders.copy(store, target);
    return Result.parse(Files.readString(loadResult))
        .withNote("from the run that loaded the kept store");
  }

  /** Keeps a closed store, if the user asked for that. */
  public void keep(Path loaded, Result load) throws IOException {
    if (wanted) {
      Folders.delete(store);
      Folders.copy(loaded, store);
      Files.writeString(loadResult, load.toLine());
    }
  }
}
