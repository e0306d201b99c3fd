package io.stridegraph.bulk.parquet;

import static io.stridegraph.bulk.input.InputException.quote;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.stridegraph.bulk.input.ChannelStream;
import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.ReadOptions;
import io.stridegraph.bulk.typed.TypedRows;
import io.stridegraph.error.StrideException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;

/** The rows of a Parquet file. It holds one page of each column at a time. */
final class ParquetRows implements TypedRows {
  static final String MAGIC = "PAR1";

  /** The footer's length and the magic word. */
  private static final int TAIL_BYTES = Integer.BYTES + MAGIC.length();

  private static final int REPORT_MASK = (1 << 12) - 1;

  private interface Step<T> {
    T run() throws IOException;
  }

  private final InputFile file;
  private final ReadOptions options;

  ParquetRows(InputFile file, ReadOptions options) {
    this.file = file;
    this.options = options;
  }

  /** The library answers damage with any exception. Those of a row's visitor must not pass here. */
  private <T> T decoding(Step<T> step) {
    try {
      return step.run();
    } catch (IOException | RuntimeException e) {
      Throwable cause = e;
      while (!(cause instanceof StrideException) && cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw cause instanceof StrideException explained
          ? explained
          : new InputException(
              file,
              "this Parquet file is damaged, cut off or encrypted: "
                  + quote(String.valueOf(cause.getMessage())),
              "Copy it or write it again.");
    }
  }

  /** What the footer says of the columns. */
  record Schema(List<SchemaNode> fields, List<String> typeNames, Map<String, String> notes) {}

  Schema schema() throws IOException {
    try (FileChannel channel = file.openChannel()) {
      return decoding(
          () -> {
            FileMetaData footer = footer(channel);
            List<SchemaNode> fields = fields(footer);
            Map<String, String> notes = new HashMap<>();
            if (footer.isSetKey_value_metadata()) {
              footer
                  .getKey_value_metadata()
                  .forEach(note -> notes.put(note.getKey(), note.getValue()));
            }
            return new Schema(fields, fields.stream().map(SchemaNode::typeName).toList(), notes);
          });
    }
  }

  private static List<SchemaNode> fields(FileMetaData footer) throws IOException {
    List<SchemaNode> fields = SchemaNode.of(footer.getSchema().iterator(), 0).children();
    if (fields.stream().map(SchemaNode::name).distinct().count() < fields.size()) {
      throw new IOException("two columns have one name");
    }
    return fields;
  }

  private static FileMetaData footer(FileChannel channel) throws IOException {
    long end = channel.size() - TAIL_BYTES;
    byte[] tail = new ChannelStream(channel, Math.max(end, 0), TAIL_BYTES).readNBytes(TAIL_BYTES);
    int length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt();
    if (!new String(tail, ISO_8859_1).endsWith(MAGIC) || length <= 0 || length > end) {
      throw new IOException("it has no footer");
    }
    return Util.readFileMetaData(
        new BufferedInputStream(new ChannelStream(channel, end - length, length)), length);
  }

  @Override
  public void forEach(Visitor visitor) throws IOException {
    forFirst(Long.MAX_VALUE, visitor);
  }

  void forFirst(long rows, Visitor visitor) throws IOException {
    try (FileChannel channel = file.openChannel()) {
      FileMetaData footer = decoding(() -> footer(channel));
      List<SchemaNode> fields = decoding(() -> fields(footer));
      long number = 0;
      for (RowGroup group : footer.getRow_groups()) {
        List<RecordReader<Optional<Object>>> readers =
            group.getNum_rows() > 0 ? decoding(() -> open(channel, group, fields)) : List.of();
        for (long i = 0; i < group.getNum_rows(); i++) {
          if (number == rows) {
            return;
          }
          if ((number++ & REPORT_MASK) == 0) {
            file.reportProgress(
                (long) ((double) file.size() * number / Math.max(number, footer.getNum_rows())));
          }
          visitor.row(number, decoding(() -> readRow(fields, readers)));
        }
      }
      if (number != footer.getNum_rows()) {
        throw new InputException(
            file,
            "this Parquet file has "
                + number
                + " rows, and says that it has "
                + footer.getNum_rows(),
            "Copy it or write it again.");
      }
    }
  }

  private static Map<String, Object> readRow(
      List<SchemaNode> fields, List<RecordReader<Optional<Object>>> readers) {
    Map<String, Object> cells = new LinkedHashMap<>();
    for (int i = 0; i < fields.size(); i++) {
      Optional<Object> value = readers.get(i).read();
      if (value.isPresent()) {
        cells.put(fields.get(i).name(), value.get());
      }
    }
    return cells;
  }

  /** A reader for each field, since one for all takes time in the square of their number. */
  private List<RecordReader<Optional<Object>>> open(
      FileChannel channel, RowGroup group, List<SchemaNode> fields) throws IOException {
    Map<List<String>, PageReader> chunks = new HashMap<>();
    for (ColumnChunk chunk : group.getColumns()) {
      chunks.put(
          chunk.getMeta_data().getPath_in_schema(),
          new ChunkReader(file, channel, chunk.getMeta_data(), options));
    }
    PageReadStore pages =
        new PageReadStore() {
          @Override
          public PageReader getPageReader(ColumnDescriptor column) {
            return requireNonNull(chunks.get(List.of(column.getPath())), "a column is missing");
          }

          @Override
          public long getRowCount() {
            return group.getNum_rows();
          }
        };
    return fields.stream()
        .map(
            field ->
                new ColumnIOFactory()
                    .getColumnIO(new MessageType("row", field.physical()))
                    .getRecordReader(pages, new FieldAssembler(field)))
        .toList();
  }
}
