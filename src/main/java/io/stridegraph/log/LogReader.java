package io.stridegraph.log;

import io.stridegraph.disk.DiskFile;
import io.stridegraph.error.CorruptStoreException;
import io.stridegraph.page.PageWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads one generation of the log, and tells a torn end from damage. */
final class LogReader {
  private record Span(long from, long to) {}

  private final DiskFile file;
  private final String name;
  private final long salt;
  private final byte[] fragment = new byte[Fragment.HEADER_BYTES + Fragment.MAX_PAYLOAD_BYTES];

  private final List<Span> wholeEntries = new ArrayList<>();
  private long end;
  private long synced;
  private boolean ended;

  LogReader(DiskFile file, String name, long salt) {
    this.file = file;
    this.name = name;
    this.salt = salt;
  }

  /** Finds the whole entries. An entry without its last fragment was never acknowledged. */
  void scan() throws IOException {
    long entryStart = 0;
    while (!ended && load(end)) {
      if (Fragment.has(fragment, Fragment.FIRST)) {
        entryStart = end;
      }
      end += size();
      synced = Fragment.synced(fragment);
      ended = Fragment.has(fragment, Fragment.END);
      if (Fragment.has(fragment, Fragment.LAST)) {
        addEntry(entryStart);
      }
    }
    if (!ended && laterFragmentSawSync()) {
      throw damaged();
    }
  }

  private void addEntry(long start) {
    int last = wholeEntries.size() - 1;
    if (last >= 0 && wholeEntries.get(last).to() == start) {
      wholeEntries.set(last, new Span(wholeEntries.get(last).from(), end));
    } else {
      wholeEntries.add(new Span(start, end));
    }
  }

  /**
   * A crash can leave holes in what was not yet synced. But if a later fragment says that the log
   * was synced past the hole, the hole is damage, and acknowledged commits lie behind it.
   */
  private boolean laterFragmentSawSync() throws IOException {
    byte[] window = new byte[Fragment.MAX_PAYLOAD_BYTES];
    int step = window.length - Fragment.HEADER_BYTES;
    int length = window.length;
    for (long start = end + 1; length == window.length; start += step) {
      length = file.read(start, window, 0, window.length);
      for (int offset = 0; offset + Fragment.HEADER_BYTES <= length; offset++) {
        if (Fragment.startsAt(window, offset, salt, start + offset)
            && load(start + offset)
            && Fragment.synced(fragment) > end) {
          return true;
        }
      }
    }
    return false;
  }

  CorruptStoreException damaged() {
    return new CorruptStoreException(
        name, "the entry at byte " + end + " is unreadable, and later commits follow it");
  }

  boolean isEmpty() {
    return end == 0;
  }

  /** Whether the generation was closed, so that the next one may have begun. */
  boolean isEnded() {
    return ended;
  }

  void replay(PageWriter pages) throws IOException {
    for (Span span : wholeEntries) {
      for (long position = span.from(); position < span.to(); position += size()) {
        loadAgain(position);
        PageDelta.applyAll(fragment, Fragment.HEADER_BYTES, size(), pages);
      }
    }
  }

  /**
   * Makes sure that what was read is on disk, before a checkpoint builds on it. It may have come
   * from the system's cache, which after a failed sync does not write it unless written again.
   */
  void makeDurable() throws IOException {
    for (long position = synced; position < end; position += size()) {
      loadAgain(position);
      file.write(position, fragment, 0, size());
    }
    file.sync();
  }

  private void loadAgain(long position) throws IOException {
    if (!load(position)) {
      throw new CorruptStoreException(name, "byte " + position + " changed between two reads");
    }
  }

  private boolean load(long position) throws IOException {
    int header = Fragment.HEADER_BYTES;
    if (file.read(position, fragment, 0, header) < header
        || !Fragment.startsAt(fragment, 0, salt, position)) {
      return false;
    }
    int length = Fragment.length(fragment);
    return length >= 0
        && length <= Fragment.MAX_PAYLOAD_BYTES
        && file.read(position + header, fragment, header, length) == length
        && Fragment.isWhole(fragment);
  }

  private int size() {
    return Fragment.HEADER_BYTES + Fragment.length(fragment);
  }
}
