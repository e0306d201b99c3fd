package io.stridegraph.bulk.load;

import io.stridegraph.admin.socket.Holder;
import io.stridegraph.bulk.ImportReport;
import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.Source;
import io.stridegraph.bulk.sort.Scratch;
import io.stridegraph.bulk.store.Staging;
import io.stridegraph.bulk.store.StoreBuilder;
import io.stridegraph.config.Settings;
import io.stridegraph.disk.Disk;
import io.stridegraph.error.ConstraintException;
import io.stridegraph.error.StoreLockedException;
import io.stridegraph.error.TransactionTooLargeException;
import io.stridegraph.index.DuplicateKey;
import io.stridegraph.log.StoreDirectory;
import io.stridegraph.record.ElementKind;
import io.stridegraph.tx.Database;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.Labels;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs an import so that it happens wholly or not at all: as a new store if the database has no
 * vertices, as one transaction if that can hold it, and otherwise in batches on a copy. A database
 * that a server holds takes it as one transaction.
 */
public final class Importer {
  /**
   * What the user chose, apart from how to read the files.
   *
   * @param skippedRowsFile where bad rows go, or null if one ends the import
   */
  public record Choices(
      Settings settings,
      @Nullable Path skippedRowsFile,
      boolean createMissingVertices,
      long memoryBytes) {}

  /** A row takes many times its bytes in a transaction, so larger files are not even tried. */
  private static final int TRANSACTION_BYTES_PER_FILE_BYTE = 32;

  private static final long MOST_BATCH_BYTES = 64 << 20;
  private static final Logger LOG = LoggerFactory.getLogger(Importer.class);

  private final List<Source> sources;
  private final ImportSession session;
  private final Choices choices;
  private final Settings settings;
  private final Map<InputFile, ImportReport.FileSummary> summaries = new LinkedHashMap<>();
  private StoredTypes storedTypes;
  private boolean isSwapping;

  public Importer(List<Source> sources, ImportSession session, Choices choices) {
    // An id that is generated early could be one that a later file supplies.
    this.sources = sources.stream().sorted(Comparator.comparing(s -> !s.suppliesIds())).toList();
    this.session = session;
    this.choices = choices;
    settings = choices.settings();
    storedTypes = new StoredTypes(null, session);
  }

  public ImportReport run(Disk disk) throws IOException {
    if (!disk.exists(settings.directory())) {
      try (NewDirectory directory = new NewDirectory(disk, settings.directory())) {
        ImportReport report = runIn(disk, directory.path());
        directory.publish();
        return report;
      }
    }
    try {
      return runIn(disk, settings.directory());
    } catch (StoreLockedException locked) {
      return throughServer(disk, new Holder(settings.directory(), locked));
    }
  }

  private ImportReport throughServer(Disk disk, Holder holder) {
    return holder.ask(
        RemoteLoad.REQUEST,
        wire -> {
          RemoteStore store = new RemoteStore(holder, wire);
          try (Scratch scratch = new Scratch(disk, settings.directory(), choices.memoryBytes())) {
            ImportReport report = report(load(store, scratch));
            store.commit();
            return report;
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private ImportReport runIn(Disk disk, Path path) throws IOException {
    boolean existed = StoreDirectory.holdsDatabase(disk, path);
    try (StoreDirectory directory = StoreDirectory.lock(disk, path, StoreDirectory.Access.CREATE)) {
      // It has its control file alone, unless another process used it before the lock was taken.
      boolean isNew = !existed && Staging.storeFiles(disk, directory.path()).size() == 1;
      try {
        return inStaging(directory);
      } catch (IOException | RuntimeException | Error e) {
        if (isNew && !isSwapping) {
          remove(directory);
        }
        throw e;
      }
    }
  }

  /** A failed import leaves no empty database behind, where there was none. */
  private static void remove(StoreDirectory directory) {
    Disk disk = directory.disk();
    try {
      for (String name : Staging.storeFiles(disk, directory.path())) {
        disk.delete(directory.path().resolve(name));
      }
      disk.delete(directory.path().resolve(StoreDirectory.LOCK));
    } catch (IOException e) {
      LOG.debug("Could not remove the empty database in {}", directory.path(), e);
    }
  }

  private ImportReport inStaging(StoreDirectory directory) throws IOException {
    try (Staging staging = new Staging(directory, choices.memoryBytes())) {
      try {
        return byFittingRoute(directory, staging);
      } catch (ConstraintException e) {
        DuplicateKey duplicate = DuplicateKey.of(e);
        throw duplicate == null
            ? new ConstraintException(e.getMessage() + " Nothing was imported.")
            : DuplicateRows.locate(duplicate, sources);
      }
    }
  }

  private ImportReport byFittingRoute(StoreDirectory directory, Staging staging)
      throws IOException {
    ImportReport report;
    if (isEmpty(directory)) {
      report = intoNewStore(directory, staging);
    } else {
      report = inOneTransaction(directory, staging);
      if (report != null) {
        return report;
      }
      report = intoCopy(staging);
    }
    isSwapping = true;
    staging.commit();
    return report;
  }

  private Database open(StoreDirectory directory) {
    return Database.open(settings, directory, Runnable::run);
  }

  private boolean isEmpty(StoreDirectory directory) {
    try (Database database = open(directory);
        GraphView view = database.view()) {
      database.clusterMark().requireStandalone(directory.path());
      storedTypes = new StoredTypes(view, session);
      return view.count(ElementKind.VERTEX, Labels.ANY) == 0;
    }
  }

  private ImportReport intoNewStore(StoreDirectory directory, Staging staging) throws IOException {
    try (Database old = open(directory);
        GraphView view = old.view();
        StoreBuilder builder = new StoreBuilder(staging, view, session.progress())) {
      NewStore store = new NewStore(builder, staging.scratch());
      RowLoader loader = load(store, staging.scratch());
      store.finish(loader::repeatedEdge);
      return report(loader);
    }
  }

  /** Returns null, with nothing changed, if the import is too large. */
  private @Nullable ImportReport inOneTransaction(StoreDirectory directory, Staging staging)
      throws IOException {
    long fileBytes = 0;
    for (Source source : sources) {
      fileBytes += source.file().size();
    }
    if (fileBytes * TRANSACTION_BYTES_PER_FILE_BYTE > settings.maxTransactionBytes()) {
      return null;
    }
    try {
      return throughTransactions(directory, staging, Long.MAX_VALUE);
    } catch (TransactionTooLargeException e) {
      return null;
    }
  }

  private ImportReport intoCopy(Staging staging) throws IOException {
    staging.copyDatabase(session.progress());
    try (StoreDirectory copy = staging.lock()) {
      long batchBytes = Math.min(MOST_BATCH_BYTES, settings.maxTransactionBytes() / 2);
      return throughTransactions(copy, staging, batchBytes);
    }
  }

  private ImportReport throughTransactions(
      StoreDirectory directory, Staging staging, long batchBytes) throws IOException {
    try (Database database = open(directory);
        LiveStore store = new LiveStore(database, batchBytes)) {
      ImportReport report = report(load(store, staging.scratch()));
      store.commit();
      if (batchBytes != Long.MAX_VALUE) {
        database
            .columns()
            .refresh(range -> session.progress().update("Building columns", range, -1));
      }
      return report;
    }
  }

  private RowLoader load(Target target, Scratch scratch) throws IOException {
    session.skipInto(choices.skippedRowsFile() == null ? null : new SkippedRows(scratch));
    RowLoader loader = new RowLoader(target, storedTypes, session, choices.createMissingVertices());
    long[] vertexRows = new long[sources.size()];
    for (int i = 0; i < sources.size(); i++) {
      long before = loader.vertexRows;
      sources.get(i).readVertices(loader);
      loader.endMerge();
      vertexRows[i] = loader.vertexRows - before;
    }
    summaries.clear();
    for (int i = 0; i < sources.size(); i++) {
      Source source = sources.get(i);
      long before = loader.edgeRows;
      new EdgeQueue(loader, target).readEdges(source);
      long vertices = vertexRows[i];
      long edges = loader.edgeRows - before;
      // The lists of one document are sources of their own.
      summaries.merge(
          source.file(),
          new ImportReport.FileSummary(source.file().path(), source.format(), vertices, edges),
          (one, other) ->
              new ImportReport.FileSummary(
                  one.file(), one.format(), one.vertices() + vertices, one.edges() + edges));
    }
    return loader;
  }

  /** Writes the skipped rows too, before the commit, so that none is left out unrecorded. */
  private ImportReport report(RowLoader loader) throws IOException {
    SkippedRows skipped = session.skipped();
    long skippedCount = skipped == null ? 0 : skipped.count();
    loader.requireAllRowsAccountedFor(skippedCount);
    Path file = skippedCount == 0 ? null : choices.skippedRowsFile();
    if (skipped != null && file != null) {
      skipped.write(file, session);
    }
    if (loader.firstImplied != null) {
      session.note(
          "vertices that only edges name were created: %d, such as %s"
              .formatted(loader.impliedVertices, InputException.quote(loader.firstImplied)));
    }
    return new ImportReport(
        loader.vertices,
        loader.edges,
        loader.mergedRows,
        skippedCount,
        file,
        List.copyOf(summaries.values()),
        session.notes());
  }
}
