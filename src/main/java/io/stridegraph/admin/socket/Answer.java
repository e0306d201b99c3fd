package io.stridegraph.admin.socket;

import io.stridegraph.admin.CheckReport;
import io.stridegraph.admin.check.StoreCheck;
import io.stridegraph.admin.copy.PageSource;
import io.stridegraph.error.StrideException;
import io.stridegraph.log.ControlFile;
import io.stridegraph.page.Page;
import io.stridegraph.page.Snapshot;
import io.stridegraph.page.StoreFile;
import io.stridegraph.service.StoreInfo;
import io.stridegraph.tx.Database;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The holder's side of one request. {@link Holder} is the other. */
final class Answer {
  private static final int PAGES_PER_MESSAGE = 32;

  private final Database database;
  private final Wire wire;
  private final Map<String, AdminListener.Offer> offers;

  Answer(Database database, Wire wire, Map<String, AdminListener.Offer> offers) {
    this.offers = offers;
    this.database = database;
    this.wire = wire;
  }

  void run() throws IOException {
    List<?> request = wire.receive();
    try {
      if (!request.equals(List.of(request.get(0), ControlFile.FORMAT_VERSION))) {
        throw otherVersion();
      }
      switch (String.valueOf(request.get(0))) {
        case Wire.PAGES -> sendPages();
        case Wire.CHECK -> sendCheck();
        case Wire.INFO -> wire.send(Wire.RESULT, StoreInfo.of(database));
        default -> serve(offers.get(String.valueOf(request.get(0))));
      }
    } catch (StrideException | IllegalStateException e) {
      database.store().requireOpen(); // What failed because the files were closed is no damage.
      wire.send(Wire.FAILURE, String.valueOf(e.getMessage()));
    }
  }

  private void serve(AdminListener.@Nullable Offer offer) throws IOException {
    if (offer == null) {
      wire.send(Wire.NOT_OFFERED);
    } else {
      offer.serve(wire);
    }
  }

  private StrideException otherVersion() {
    return new StrideException(
        database.directory().path()
            + " is held by another version of Stride. Run the command with that version.");
  }

  /** The page counts, then the pages of each file from the first, a run at a time. */
  private void sendPages() throws IOException {
    try (Snapshot snapshot = database.store().protectedSnapshot()) {
      PageSource source = PageSource.of(database.store(), snapshot);
      wire.send(Wire.RESULT, Arrays.stream(source.pageCounts()).boxed().toList());
      for (StoreFile file : StoreFile.values()) {
        for (int first = Page.FIRST; first < source.pageCount(file); first += PAGES_PER_MESSAGE) {
          int count = Math.min(PAGES_PER_MESSAGE, source.pageCount(file) - first);
          byte[] run = new byte[count * Page.SIZE];
          for (int i = 0; i < count; i++) {
            System.arraycopy(snapshot.read(file, first + i), 0, run, i * Page.SIZE, Page.SIZE);
          }
          wire.send(Wire.RESULT, run);
        }
      }
    }
  }

  private void sendCheck() throws IOException {
    sendProgress("Checking", 0, -1);
    CheckReport report = StoreCheck.run(database, this::sendProgress);
    wire.send(Wire.RESULT, Reports.toList(report));
  }

  /** Once the client has gone this throws, which ends the check. */
  private void sendProgress(String stage, long done, long total) {
    try {
      wire.send(Wire.PROGRESS, stage, done, total);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
