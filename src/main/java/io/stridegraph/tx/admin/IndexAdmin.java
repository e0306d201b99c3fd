package io.stridegraph.tx.admin;

import io.stridegraph.config.Nearest;
import io.stridegraph.error.ConstraintException;
import io.stridegraph.error.CorruptStoreException;
import io.stridegraph.error.StrideException;
import io.stridegraph.index.IndexCatalog;
import io.stridegraph.index.IndexDefinition;
import io.stridegraph.index.StoredIndex;
import io.stridegraph.tx.commit.Change;
import io.stridegraph.tx.commit.ChangeSet;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Creates and drops indexes, each step as a commit of its own. A build's progress is in the
 * catalog, so any number of threads may push it on, and a crash loses one step at most.
 */
public final class IndexAdmin {
  private static final Logger LOG = LoggerFactory.getLogger(IndexAdmin.class);

  private final Supplier<IndexCatalog> catalog;
  private final Consumer<ChangeSet> committer;
  private final Executor background;

  public IndexAdmin(
      Supplier<IndexCatalog> catalog, Consumer<ChangeSet> committer, Executor background) {
    this.catalog = catalog;
    this.committer = committer;
    this.background = background;
  }

  /** The newest committed catalog. */
  public IndexCatalog catalog() {
    return catalog.get();
  }

  /**
   * Creates an index unless it exists, and returns it once it is ready. A null name is made up.
   *
   * @throws ConstraintException if the data does not allow the index, which is then gone again
   * @throws InterruptedException after handing the rest of the build to the background
   */
  public StoredIndex create(@Nullable String name, IndexDefinition definition)
      throws InterruptedException {
    if (name != null && (name.isEmpty() || name.length() > IndexCatalog.MAX_NAME_CHARS)) {
      throw new IllegalArgumentException(
          "An index name has 1 to %d characters, not %d. Leave it out to have one made."
              .formatted(IndexCatalog.MAX_NAME_CHARS, name.length()));
    }
    if (catalog().find(definition) == null) {
      commit(new Change.CreateIndex(name, definition));
    }
    try {
      return build(definition);
    } catch (InterruptedException e) {
      resumeBuilds();
      throw e;
    }
  }

  private StoredIndex build(IndexDefinition definition) throws InterruptedException {
    while (true) {
      StoredIndex index = catalog().find(definition);
      if (index == null) {
        throw new StrideException(
            "The index on "
                + definition.keys()
                + " was dropped before it was ready. Create it again.");
      }
      if (index.isReady()) {
        return index;
      }
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      try {
        commit(new Change.BuildIndex(index.name()));
      } catch (ConstraintException refused) {
        commit(new Change.DropIndex(index.name()));
        throw refused;
      }
    }
  }

  /** Finishes, in the background, the builds that a crash, a close or an interrupt cut short. */
  public void resumeBuilds() {
    try {
      for (StoredIndex index : catalog().all()) {
        if (!index.isReady()) {
          background.execute(() -> finishBuild(index));
        }
      }
    } catch (CorruptStoreException damage) {
      // The database must still open, so that it can be checked.
      LOG.warn("No index build was resumed: {}", damage.getMessage());
    }
  }

  private void finishBuild(StoredIndex index) {
    try {
      build(index.definition());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (StrideException | IllegalStateException stopped) {
      LOG.warn("The build of the index '{}' stopped: {}", index.name(), stopped.getMessage());
    }
  }

  /** Drops an index, and returns it as it was. */
  public StoredIndex drop(String name) {
    IndexCatalog newest = catalog();
    StoredIndex index = newest.named(name);
    if (index == null) {
      List<String> names = newest.all().stream().map(StoredIndex::name).toList();
      throw new IllegalArgumentException(
          "No index is named '"
              + name
              + "'. "
              + (names.isEmpty()
                  ? "The database has none."
                  : "The nearest name is '" + Nearest.of(name, names) + "'."));
    }
    commit(new Change.DropIndex(name));
    return index;
  }

  private void commit(Change change) {
    committer.accept(new ChangeSet(List.of(change)));
  }
}
