package io.stridegraph.admin.check;

import static io.stridegraph.admin.check.NamedCheck.ofDerived;
import static io.stridegraph.admin.check.NamedCheck.ofRecords;
import static io.stridegraph.page.StoreFile.COLUMNS;
import static io.stridegraph.page.StoreFile.COLUMN_RANGES;
import static io.stridegraph.page.StoreFile.DYNAMIC;
import static io.stridegraph.page.StoreFile.EDGES;
import static io.stridegraph.page.StoreFile.EDGE_BACKLINKS;
import static io.stridegraph.page.StoreFile.EDGE_IDS;
import static io.stridegraph.page.StoreFile.FREE_EDGES;
import static io.stridegraph.page.StoreFile.FREE_VERTICES;
import static io.stridegraph.page.StoreFile.GROUPS;
import static io.stridegraph.page.StoreFile.INDEXES;
import static io.stridegraph.page.StoreFile.METADATA;
import static io.stridegraph.page.StoreFile.PROPERTIES;
import static io.stridegraph.page.StoreFile.TOKENS;
import static io.stridegraph.page.StoreFile.VERTICES;

import io.stridegraph.admin.CheckReport;
import io.stridegraph.admin.Progress;
import io.stridegraph.error.StorageException;
import io.stridegraph.log.PagedStore;
import io.stridegraph.log.StoreDirectory;
import io.stridegraph.tx.Database;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;

/** Runs all checks on one snapshot of an open store. */
public final class StoreCheck {
  private static final List<NamedCheck> CHECKS =
      List.of(
          ofRecords(ChecksumCheck.NAME, ChecksumCheck::run),
          ofRecords(
              ExtentCheck.NAME,
              ExtentCheck::run,
              METADATA,
              TOKENS,
              VERTICES,
              EDGES,
              EDGE_IDS,
              PROPERTIES,
              DYNAMIC),
          ofRecords(TokenCheck.NAME, TokenCheck::run).after(ExtentCheck.NAME),
          ofRecords("vertices", ElementCheck::vertices).after(TokenCheck.NAME),
          ofRecords("edges", ElementCheck::edges).after(TokenCheck.NAME),
          ofRecords("properties", PropertyCheck::run).after(TokenCheck.NAME),
          ofRecords("index definitions", PropertyIndexCheck::definitions).after(TokenCheck.NAME),
          ofDerived(ChainCheck.NAME, ChainCheck::run, EDGE_BACKLINKS, GROUPS),
          ofDerived(FreeListCheck.GROUPS, FreeListCheck::groups).after(ChainCheck.NAME),
          ofDerived("free lists", FreeListCheck::byteChains),
          ofDerived("free slots", FreeSlotCheck::run, FREE_VERTICES, FREE_EDGES),
          ofDerived("counts", CountCheck::run),
          ofDerived(TreeCheck.NAME, TreeCheck::run, INDEXES),
          ofDerived("id index", IdIndexCheck::run).after(TreeCheck.NAME),
          ofDerived("label index", LabelIndexCheck::run).after(TreeCheck.NAME),
          ofDerived(PropertyIndexCheck.NAME, PropertyIndexCheck::entries).after(TreeCheck.NAME),
          ofDerived("search indexes", SearchIndexCheck::run).after(PropertyIndexCheck.NAME),
          ofDerived("columns", ColumnsCheck::run, COLUMN_RANGES, COLUMNS).after(ChainCheck.NAME));

  private StoreCheck() {}

  /** Checks the committed state, while commits go on. It changes nothing. */
  public static CheckReport run(Database database, Progress progress) {
    return run(database.directory(), database.store(), new Findings(), progress, inspection -> {});
  }

  static List<String> names() {
    return CHECKS.stream().map(NamedCheck::name).toList();
  }

  static CheckReport run(
      StoreDirectory directory,
      PagedStore store,
      Findings findings,
      Progress progress,
      Consumer<Inspection> sequel) {
    try (Inspection inspection = new Inspection(directory, store, findings, progress)) {
      CHECKS.forEach(inspection::run);
      store.requireOpen(); // What failed because the files were closed is no damage.
      sequel.accept(inspection);
      return inspection.report();
    } catch (IOException | UncheckedIOException e) {
      throw new StorageException(
          "Could not finish checking %s: %s. Free space or check the disk, and try again."
              .formatted(directory.path(), e.getMessage()),
          e);
    }
  }
}
