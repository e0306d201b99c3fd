package io.stridegraph.bulk.input;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A zip archive, whose files are read where they lie. */
public final class Archive implements Closeable {
  public static final String MAGIC = "PK\3\4";

  /** The format's own encoding, for names that are not marked as UTF-8. */
  private static final Charset NAMES = Charset.forName("IBM437");

  private final Path path;
  private final ReadOptions options;
  private final ZipFile zip;

  public Archive(Path path, Content content, ReadOptions options) throws IOException {
    this.path = path;
    this.options = options;
    try {
      Path file = content.file();
      zip = file == null ? openCopy(content) : new ZipFile(file.toFile(), NAMES);
    } catch (ZipException | EOFException e) {
      throw new InputException(
          path,
          "the zip archive cannot be read: " + e.getMessage(),
          "Copy it again, or unpack it.");
    }
  }

  private static ZipFile openCopy(Content content) throws IOException {
    Path copy = Files.createTempFile("stride-import-", ".zip");
    try (InputStream in = content.open();
        OutputStream out = Files.newOutputStream(copy)) {
      in.transferTo(out);
      return new ZipFile(copy.toFile(), ZipFile.OPEN_READ | ZipFile.OPEN_DELETE, NAMES);
    } finally {
      Files.deleteIfExists(copy);
    }
  }

  /** The files by their names, sorted. The archive has the given size. */
  public Map<Path, Content> files(long size) {
    if (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("mimetype") != null) {
      throw new InputException(
          path, "this is a spreadsheet or another office document", "Save each sheet as CSV.");
    }
    Map<Path, Content> files = new TreeMap<>();
    long inflated = 0;
    for (ZipEntry entry : zip.stream().filter(entry -> !entry.isDirectory()).toList()) {
      inflated += Math.min(Math.max(entry.getSize(), 0), Long.MAX_VALUE / 2);
      Inflation.check(path, size, inflated, options);
      // The name is only shown. Nothing is ever written under it.
      Path name =
          Path.of(
              path
                  + "/"
                  + entry.getName().replace('\\', '/').replaceAll("[\\p{Cntrl}<>:\"|?*]", "_"));
      if (files.put(name, new Member(zip, entry)) != null) {
        throw new InputException(name, "the archive has two files of this name", "Pack it again.");
      }
    }
    return files;
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  private record Member(ZipFile zip, ZipEntry entry) implements Content {
    @Override
    public long size() {
      return entry.getSize();
    }

    @Override
    public long storedSize() {
      return entry.getCompressedSize();
    }

    /** Java's reader holds a file neither to its stated size nor to its checksum. */
    @Override
    public InputStream open() throws IOException {
      return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
        private long position;

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
          int count = super.read(into, offset, length);
          position += Math.max(count, 0);
          if (position > entry.getSize()
              || (count < 0 && getChecksum().getValue() != entry.getCrc())) {
            throw new ZipException("a file does not match its size or its checksum");
          }
          return count;
        }
      };
    }
  }
}
