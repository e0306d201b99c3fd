package io.stridegraph.bulk.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.airlift.compress.snappy.SnappyCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageWriter;
import org.apache.parquet.column.statistics.SizeStatistics;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.statistics.geospatial.GeospatialStatistics;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.apache.parquet.schema.MessageType;

/** Lays out a Parquet file: row groups of pages, compressed with Snappy, and then the footer. */
final class ParquetWriter {
  /** A row group waits in memory until it is whole. */
  private static final long GROUP_BYTES = 32 << 20;

  private static final int ROWS_BETWEEN_CHECKS = 64;

  private final OutputStream out;
  private final List<SchemaElement> elements = new ArrayList<>();
  private final MessageType schema;
  private final List<RowGroup> groups = new ArrayList<>();
  private final Map<ColumnDescriptor, Chunk> chunks = new LinkedHashMap<>();
  private final SnappyCompressor snappy = new SnappyCompressor();
  private final List<ColumnWriter> writers = new ArrayList<>();
  private ColumnWriteStore store;
  private long position;
  private long rowsInGroup;
  private long rows;

  /** Each field has one column, and comes with the elements inside it. */
  ParquetWriter(OutputStream out, List<List<SchemaElement>> fields) throws IOException {
    this.out = out;
    elements.add(new SchemaElement("schema").setNum_children(fields.size()));
    fields.forEach(elements::addAll);
    schema =
        new MessageType(
            "schema",
            SchemaNode.of(elements.iterator(), 0).children().stream()
                .map(SchemaNode::physical)
                .toList());
    write(ParquetRows.MAGIC.getBytes(ISO_8859_1));
    store = beginGroup();
  }

  private ColumnWriteStore beginGroup() {
    chunks.clear();
    schema.getColumns().forEach(column -> chunks.put(column, new Chunk()));

    ColumnWriteStore next =
        ParquetProperties.builder()
            .withStatisticsEnabled(false)
            .withSizeStatisticsEnabled(false)
            .withMinRowCountForPageSizeCheck(1)
            .build()
            .newColumnWriteStore(schema, column -> requireNonNull(chunks.get(column)));
    writers.clear();
    chunks.keySet().forEach(column -> writers.add(next.getColumnWriter(column)));
    return next;
  }

  /** Takes the values of the current row. */
  ColumnWriter column(int index) {
    return writers.get(index);
  }

  void endRow() throws IOException {
    store.endRecord();
    if (++rowsInGroup % ROWS_BETWEEN_CHECKS == 0 && store.getBufferedSize() >= GROUP_BYTES) {
      endGroup();
      store = beginGroup();
    }
  }

  private void endGroup() throws IOException {
    store.flush();
    store.close();
    List<ColumnChunk> columns = new ArrayList<>();
    long bytes = 0;
    for (Map.Entry<ColumnDescriptor, Chunk> entry : chunks.entrySet()) {
      Chunk chunk = entry.getValue();
      String type =
          entry
              .getKey()
              .getPrimitiveType()
              .getPrimitiveTypeName()
              .name()
              .replace("BINARY", "BYTE_ARRAY");
      long stored = chunk.getMemSize();
      ColumnMetaData column =
          new ColumnMetaData(
              Type.valueOf(type),
              List.copyOf(chunk.encodings),
              List.of(entry.getKey().getPath()),
              CompressionCodec.SNAPPY,
              chunk.values,
              chunk.inflatedBytes,
              stored,
              position + chunk.dictionary.size());
      if (chunk.dictionary.size() > 0) {
        column.setDictionary_page_offset(position);
      }
      columns.add(new ColumnChunk(0).setMeta_data(column));
      write(chunk.dictionary.toByteArray());
      write(chunk.pages.toByteArray());
      bytes += chunk.inflatedBytes;
    }
    groups.add(new RowGroup(columns, bytes, rowsInGroup));
    rows += rowsInGroup;
    rowsInGroup = 0;
  }

  void finish(String noteKey, String note) throws IOException {
    if (rowsInGroup > 0) {
      endGroup();
    }
    ByteArrayOutputStream footer = new ByteArrayOutputStream();
    Util.writeFileMetaData(
        new FileMetaData(1, elements, rows, groups)
            .setCreated_by("Stride")
            .setKey_value_metadata(List.of(new KeyValue(noteKey).setValue(note))),
        footer);
    write(footer.toByteArray());
    write(
        ByteBuffer.allocate(Integer.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(footer.size())
            .array());
    write(ParquetRows.MAGIC.getBytes(ISO_8859_1));
  }

  private void write(byte[] bytes) throws IOException {
    out.write(bytes);
    position += bytes.length;
  }

  /**
   * The pages of one column in the current row group. The dictionary comes last, and goes first.
   */
  private final class Chunk implements PageWriter {
    final ByteArrayOutputStream dictionary = new ByteArrayOutputStream();
    final ByteArrayOutputStream pages = new ByteArrayOutputStream();
    final Set<org.apache.parquet.format.Encoding> encodings =
        EnumSet.noneOf(org.apache.parquet.format.Encoding.class);
    long values;
    long inflatedBytes;

    private org.apache.parquet.format.Encoding used(Encoding encoding) {
      var named = org.apache.parquet.format.Encoding.valueOf(encoding.name());
      encodings.add(named);
      return named;
    }

    private void append(PageHeader header, BytesInput content, ByteArrayOutputStream into)
        throws IOException {
      ByteArrayOutputStream plain = new ByteArrayOutputStream((int) content.size());
      content.writeAllTo(plain);
      byte[] buffer = new byte[snappy.maxCompressedLength(plain.size())];
      byte[] stored =
          Arrays.copyOf(
              buffer,
              snappy.compress(plain.toByteArray(), 0, plain.size(), buffer, 0, buffer.length));
      int start = into.size();
      Util.writePageHeader(
          header
              .setUncompressed_page_size(plain.size())
              .setCompressed_page_size(stored.length)
              .setCrc(ChunkReader.checksum(stored)),
          into);
      inflatedBytes += into.size() - start + plain.size();
      into.write(stored);
    }

    @Override
    public void writeDictionaryPage(DictionaryPage page) throws IOException {
      append(
          new PageHeader()
              .setType(PageType.DICTIONARY_PAGE)
              .setDictionary_page_header(
                  new DictionaryPageHeader(page.getDictionarySize(), used(page.getEncoding()))),
          page.getBytes(),
          dictionary);
    }

    @Override
    public void writePage(
        BytesInput bytes,
        int valueCount,
        int rowCount,
        Statistics<?> statistics,
        Encoding repetitions,
        Encoding definitions,
        Encoding encoding)
        throws IOException {
      values += valueCount;
      append(
          new PageHeader()
              .setType(PageType.DATA_PAGE)
              .setData_page_header(
                  new DataPageHeader(
                      valueCount, used(encoding), used(definitions), used(repetitions))),
          bytes,
          pages);
    }

    @Override
    public void writePage(
        BytesInput bytes,
        int valueCount,
        int rowCount,
        Statistics<?> statistics,
        SizeStatistics sizes,
        GeospatialStatistics shapes,
        Encoding repetitions,
        Encoding definitions,
        Encoding encoding)
        throws IOException {
      writePage(bytes, valueCount, rowCount, statistics, repetitions, definitions, encoding);
    }

    @Override
    @SuppressWarnings("deprecation")
    public void writePage(
        BytesInput bytes,
        int valueCount,
        Statistics<?> statistics,
        Encoding repetitions,
        Encoding definitions,
        Encoding encoding)
        throws IOException {
      throw new UnsupportedOperationException("The library has stopped calling this");
    }

    @Override
    public void writePageV2(
        int rowCount,
        int nullCount,
        int valueCount,
        BytesInput repetitions,
        BytesInput definitions,
        Encoding encoding,
        BytesInput data,
        Statistics<?> statistics) {
      throw new UnsupportedOperationException("Only pages of the first version are written");
    }

    @Override
    public long getMemSize() {
      return (long) dictionary.size() + pages.size();
    }

    @Override
    public long allocatedSize() {
      return getMemSize();
    }

    @Override
    public String memUsageString(String prefix) {
      return prefix + " " + getMemSize() + " bytes";
    }
  }
}
