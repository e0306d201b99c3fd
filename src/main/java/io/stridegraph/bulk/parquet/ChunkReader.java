package io.stridegraph.bulk.parquet;

import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import io.stridegraph.bulk.input.ChannelStream;
import io.stridegraph.bulk.input.Inflation;
import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.ReadOptions;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** The pages of one column in one row group, read and inflated one at a time. */
final class ChunkReader implements PageReader {
  private static final int BUFFER_BYTES = 1 << 13;
  private static final int MOST_PAGE_BYTES = 1 << 29;

  private final InputFile file;
  private final ReadOptions options;
  private final ColumnMetaData chunk;
  private final InputStream in;
  private @Nullable PageHeader next;

  ChunkReader(InputFile file, FileChannel channel, ColumnMetaData chunk, ReadOptions options)
      throws IOException {
    this.file = file;
    this.options = options;
    this.chunk = chunk;
    long dictionary = chunk.getDictionary_page_offset();
    long start =
        dictionary > 0 && dictionary < chunk.getData_page_offset()
            ? dictionary
            : chunk.getData_page_offset();
    in =
        new BufferedInputStream(
            new ChannelStream(
                channel, start, Math.min(chunk.getTotal_compressed_size(), channel.size() - start)),
            BUFFER_BYTES);
  }

  @Override
  public long getTotalValueCount() {
    return chunk.getNum_values();
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    try {
      PageHeader header = Util.readPageHeader(in);
      if (header.getType() != PageType.DICTIONARY_PAGE) {
        next = header;
        return null;
      }
      byte[] bytes = inflate(stored(header), 0, header.getUncompressed_page_size());
      DictionaryPageHeader page = header.getDictionary_page_header();
      if (page.getNum_values() > (long) bytes.length * Byte.SIZE) {
        throw new IOException("a dictionary is shorter than it says");
      }
      return new DictionaryPage(
          BytesInput.from(bytes),
          page.getNum_values(),
          Encoding.valueOf(page.getEncoding().name()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public DataPage readPage() {
    try {
      while (true) {
        PageHeader header = next != null ? next : Util.readPageHeader(in);
        next = null;
        byte[] stored = stored(header);
        if (header.getType() == PageType.DATA_PAGE) {
          DataPageHeader page = header.getData_page_header();
          int size = header.getUncompressed_page_size();
          return new DataPageV1(
              BytesInput.from(inflate(stored, 0, size)),
              page.getNum_values(),
              size,
              null,
              Encoding.valueOf(page.getRepetition_level_encoding().name()),
              Encoding.valueOf(page.getDefinition_level_encoding().name()),
              Encoding.valueOf(page.getEncoding().name()));
        } else if (header.getType() == PageType.DATA_PAGE_V2) {
          return secondVersion(header, stored);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Its levels stand before the values, and are never compressed. */
  private DataPage secondVersion(PageHeader header, byte[] stored) throws IOException {
    DataPageHeaderV2 page = header.getData_page_header_v2();
    int repetitions = page.getRepetition_levels_byte_length();
    int levels = repetitions + page.getDefinition_levels_byte_length();
    byte[] values =
        page.isIs_compressed()
            ? inflate(stored, levels, header.getUncompressed_page_size() - levels)
            : Arrays.copyOfRange(stored, levels, stored.length);
    return DataPageV2.uncompressed(
        page.getNum_rows(),
        page.getNum_nulls(),
        page.getNum_values(),
        BytesInput.from(stored, 0, repetitions),
        BytesInput.from(stored, repetitions, levels - repetitions),
        Encoding.valueOf(page.getEncoding().name()),
        BytesInput.from(values),
        null);
  }

  private byte[] stored(PageHeader header) throws IOException {
    byte[] bytes = in.readNBytes(header.getCompressed_page_size());
    if (bytes.length < header.getCompressed_page_size()
        || (header.isSetCrc() && header.getCrc() != checksum(bytes))) {
      throw new IOException("a page is cut off, or does not match its checksum");
    }
    return bytes;
  }

  static int checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return (int) crc.getValue();
  }

  private byte[] inflate(byte[] stored, int offset, int size) throws IOException {
    int length = stored.length - offset;
    Inflation.check(file, length, size, options);
    if (size > MOST_PAGE_BYTES) {
      throw new IOException("a page has more than " + MOST_PAGE_BYTES + " bytes");
    }
    byte[] bytes = new byte[size];
    int count =
        size == 0
            ? 0
            : switch (chunk.getCodec()) {
              case UNCOMPRESSED ->
                  new ByteArrayInputStream(stored, offset, length).readNBytes(bytes, 0, size);
              case GZIP -> {
                try (InputStream gzip =
                    new GZIPInputStream(new ByteArrayInputStream(stored, offset, length))) {
                  yield gzip.readNBytes(bytes, 0, size);
                }
              }
              case SNAPPY ->
                  new SnappyDecompressor().decompress(stored, offset, length, bytes, 0, size);
              case ZSTD ->
                  new ZstdDecompressor().decompress(stored, offset, length, bytes, 0, size);
              case LZ4_RAW ->
                  new Lz4Decompressor().decompress(stored, offset, length, bytes, 0, size);
              default ->
                  throw new InputException(
                      file,
                      "it is compressed with " + chunk.getCodec(),
                      "Write it again with Snappy, Zstandard, gzip or LZ4_RAW.");
            };
    if (count != size) {
      throw new IOException("a page is shorter than it says");
    }
    return bytes;
  }
}
