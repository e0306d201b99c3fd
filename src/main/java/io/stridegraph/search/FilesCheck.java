package io.stridegraph.search;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import io.stridegraph.disk.LocalDisk;
import io.stridegraph.index.IndexCatalog;
import io.stridegraph.index.SearchOptions;
import io.stridegraph.index.StoredIndex;
import io.stridegraph.log.PagedStore;
import io.stridegraph.log.StoreDirectory;
import io.stridegraph.page.Snapshot;
import io.stridegraph.record.AddressSet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.store.Directory;

/**
 * Compares the last commit of an index's files with the records. Files that are missing or behind
 * are no damage, since they are caught up when the database is open.
 */
public final class FilesCheck {
  private final SearchOptions options;
  private final StoredSource source;
  private final LongPredicate vouchedFor;
  private final Consumer<String> problems;
  private final AddressSet found = new AddressSet();

  private FilesCheck(
      SearchOptions options,
      StoredSource source,
      LongPredicate vouchedFor,
      Consumer<String> problems) {
    this.options = options;
    this.source = source;
    this.vouchedFor = vouchedFor;
    this.problems = problems;
  }

  /** Each problem is given with the folder of the files, within the database's directory. */
  public static void compare(
      StoreDirectory directory,
      PagedStore store,
      Snapshot pages,
      IntFunction<String> names,
      StoredIndex index,
      BiConsumer<String, String> problems) {
    Path folder = SearchIndexes.folderOf(directory, store, index);
    Consumer<String> report =
        finding ->
            problems.accept(
                directory.path().relativize(folder).toString(),
                "index '" + index.name() + "' " + finding);
    Predicate<Snapshot> hasIndex =
        state ->
            SearchIndexes.sequence(IndexCatalog.read(state, String::valueOf), state, index) >= 0;
    if (!(directory.disk() instanceof LocalDisk) || !directory.disk().exists(folder)) {
      return;
    }
    try (Directory files = IndexFiles.mapped(folder)) {
      if (!DirectoryReader.indexExists(files)) {
        return;
      }
      try (DirectoryReader reader = IndexFiles.verified(files)) {
        Position position = Position.of(reader.getIndexCommit().getUserData());
        AddressSet stale =
            position == null ? null : position.staleFor(index, pages, store, hasIndex);
        if (position != null && stale != null) {
          new FilesCheck(
                  Objects.requireNonNull(index.definition().search()),
                  new StoredSource(pages, names, index),
                  address -> address <= position.builtAddress() && !stale.contains(address),
                  report)
              .compare(reader);
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      try (Snapshot newest = store.snapshot()) {
        if (hasIndex.test(newest)) {
          report.accept("has files that cannot be read: " + e.getMessage());
        }
      }
    }
  }

  private void compare(DirectoryReader reader) throws IOException {
    for (Segment segment : Segment.of(reader)) {
      NumericDocValues checksums = DocValues.getNumeric(segment, Documents.CHECKSUM);
      Segment.Addresses addresses = segment.new Addresses();
      for (int document; (document = checksums.nextDoc()) != NO_MORE_DOCS; ) {
        long address = addresses.of(document);
        if (segment.isLive(document) && vouchedFor.test(address)) {
          if (!found.add(address)) {
            problems.accept("holds record " + address + " twice");
          } else if (checksums.longValue() != Documents.checksum(source.values(address))) {
            problems.accept("holds other values than record " + address);
          }
        }
      }
    }
    for (long address = 1; address <= source.lastAddress(); address++) {
      if (!found.contains(address)
          && vouchedFor.test(address)
          && Documents.of(options, address, source.values(address)) != null) {
        problems.accept("lacks record " + address);
      }
    }
  }
}
