package io.stridegraph.admin.check;

import io.stridegraph.admin.CheckReport;
import io.stridegraph.admin.Damage;
import io.stridegraph.admin.Progress;
import io.stridegraph.bulk.sort.Scratch;
import io.stridegraph.error.CorruptStoreException;
import io.stridegraph.error.StrideException;
import io.stridegraph.log.PagedStore;
import io.stridegraph.log.StoreDirectory;
import io.stridegraph.page.Page;
import io.stridegraph.page.Snapshot;
import io.stridegraph.page.StoreFile;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Elements;
import io.stridegraph.record.RecordFile;
import io.stridegraph.record.RecordPool;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** What the checks of one snapshot share. Used by one thread. */
public final class Inspection implements Closeable {
  /** The metadata page, seen as a file of one record. */
  static final RecordFile METADATA = new RecordFile(StoreFile.METADATA, 0, 1);

  private static final int HEAP_SHARES = 8;
  private static final int RECORDS_PER_UPDATE = 4096;

  private final StoreDirectory directory;
  private final PagedStore store;
  private final Findings findings;
  private final Progress progress;
  private final Scratch scratch;
  private final Snapshot pages;
  private final Census census = new Census();
  private final Map<StoreFile, Marks> owned = new EnumMap<>(StoreFile.class);
  private String checkName = "";
  private boolean ofDerivedData;

  Inspection(StoreDirectory directory, PagedStore store, Findings findings, Progress progress) {
    this.directory = directory;
    this.store = store;
    this.findings = findings;
    this.progress = progress;
    Path temporary =
        directory.isReadOnly() ? Path.of(System.getProperty("java.io.tmpdir")) : directory.path();
    scratch =
        new Scratch(directory.disk(), temporary, Runtime.getRuntime().maxMemory() / HEAP_SHARES);
    pages = store.protectedSnapshot();
  }

  void run(NamedCheck check) {
    if (!check.canRun().test(findings)) {
      findings.skip(check.name());
      return;
    }
    checkName = check.name();
    ofDerivedData = check.ofDerivedData();
    check.body().accept(this);
  }

  public CheckReport report() {
    return findings.report(
        census.pages(), census.elements(ElementKind.VERTEX), census.elements(ElementKind.EDGE));
  }

  public Snapshot pages() {
    return pages;
  }

  public Census census() {
    return census;
  }

  /** The records of a pool that something sound points at. */
  public Marks owned(RecordPool pool) {
    return owned.computeIfAbsent(pool.records().file(), file -> newMarks());
  }

  /** Whether the edge chains, their backlinks and the groups were all found sound. */
  public boolean hasSoundChains() {
    return findings.isClear(ChainCheck.NAME) && findings.isClear(FreeListCheck.GROUPS);
  }

  public PagedStore store() {
    return store;
  }

  public Scratch scratch() {
    return scratch;
  }

  Findings findings() {
    return findings;
  }

  Marks newMarks() {
    return new Marks(scratch.newArray());
  }

  void progress(long done, long total) {
    progress.update("Checking " + checkName, done, total);
  }

  /** Like {@link #progress}, but cheap enough to call for every record. */
  void step(long done, long total) {
    if (done % RECORDS_PER_UPDATE == 0) {
      progress(done, total);
    }
  }

  /** Visits the addresses from 1 to the last, and reports progress. */
  void forEachAddress(long last, LongConsumer action) {
    for (long address = 1; address <= last; address++) {
      action.accept(address);
      step(address, last);
    }
  }

  /** Visits the vertices or edges that are in use. */
  void forEachElement(ElementKind kind, LongConsumer action) {
    forEachAddress(
        kind.lastAddress().get(pages),
        address -> {
          if (Elements.isInUse(pages, kind, address)) {
            action.accept(address);
          }
        });
  }

  /** Whether an address, which may be any number, is that of a vertex or edge in use. */
  boolean isElement(ElementKind kind, long address) {
    return address >= 1
        && address <= kind.lastAddress().get(pages)
        && Elements.isInUse(pages, kind, address);
  }

  /** Runs what decodes a record. Bytes that make no sense fail in many ways, and all are damage. */
  void decoding(RecordFile records, long address, String what, Runnable decode) {
    decoding(what, decode, finding -> report(records, address, finding));
  }

  void decoding(StoreFile file, long page, String what, Runnable decode) {
    decoding(what, decode, finding -> report(file, page, finding));
  }

  private static void decoding(String what, Runnable decode, Consumer<String> report) {
    try {
      decode.run();
    } catch (CorruptStoreException e) {
      report.accept(what + " cannot be decoded: " + e.finding());
    } catch (StrideException | UncheckedIOException notAboutTheBytes) {
      throw notAboutTheBytes;
    } catch (RuntimeException e) {
      report.accept(what + " cannot be decoded: " + e.getMessage());
    }
  }

  void report(RecordFile records, long address, String finding) {
    report(records.file(), records.page(address), address, finding);
  }

  void report(StoreFile file, long page, String finding) {
    report(file, page, Damage.NOWHERE, finding);
  }

  /** Reports what a check of derived data finds wrong with the records themselves. */
  void reportInRecords(RecordFile records, long address, String finding) {
    findings.add(
        new Damage(
            checkName, records.file().fileName(), records.page(address), address, finding, false));
  }

  /** Reports damage in a file that is not paged. */
  void report(String file, String finding) {
    findings.add(
        new Damage(checkName, file, Damage.NOWHERE, Damage.NOWHERE, finding, ofDerivedData));
  }

  StoreDirectory directory() {
    return directory;
  }

  void reportMetadata(String finding) {
    report(StoreFile.METADATA, Page.FIRST, finding);
  }

  void report(StoreFile file, long page, long record, String finding) {
    findings.add(new Damage(checkName, file.fileName(), page, record, finding, ofDerivedData));
  }

  @Override
  public void close() throws IOException {
    try (scratch) {
      pages.close();
    }
  }
}
