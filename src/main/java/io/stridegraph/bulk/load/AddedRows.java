package io.stridegraph.bulk.load;

import static java.util.Objects.requireNonNull;

import io.stridegraph.bulk.ImportPlan.ColumnPlan;
import io.stridegraph.bulk.input.Attribute;
import io.stridegraph.bulk.input.BadRowException;
import io.stridegraph.bulk.input.Content;
import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.Origin;
import io.stridegraph.bulk.input.Row;
import io.stridegraph.bulk.input.RowSink;
import io.stridegraph.bulk.input.Source;
import io.stridegraph.disk.DiskFile;
import io.stridegraph.disk.LocalDisk;
import io.stridegraph.value.ByteReader;
import io.stridegraph.value.ByteWriter;
import io.stridegraph.value.Values;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The vertices or the edges that a program has added, in a scratch file, since an import may read
 * its rows more than once. The file is a series of blocks, each with whole rows.
 */
public final class AddedRows {
  private static final Logger LOG = LoggerFactory.getLogger(AddedRows.class);
  private static final int BLOCK_BYTES = 1 << 18;

  private final boolean holdsEdges;
  private final Path database;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final List<Integer> blockSizes = new ArrayList<>();
  private final ByteWriter row = new ByteWriter();
  private final ByteWriter block = new ByteWriter();
  private @Nullable DiskFile file;
  private long fileBytes;

  private AddedRows(boolean holdsEdges, Path database) {
    this.holdsEdges = holdsEdges;
    this.database = database;
  }

  public static AddedRows ofVertices(Path database) {
    return new AddedRows(false, database);
  }

  public static AddedRows ofEdges(Path database) {
    return new AddedRows(true, database);
  }

  /** The ids are the ends, if any, and then the element's own, if any. */
  public void add(List<Object> ids, String label, Map<String, ?> properties) throws IOException {
    row.clear();
    try {
      row.writeVarLong(ids.size());
      ids.forEach(id -> row.writeBytes(Values.encode(RowProperties.checkedId("the id", id))));
      row.writeVarLong(numberOf("label", label));
      properties.forEach(
          (key, value) -> {
            if (value != null) {
              row.writeVarLong(numberOf("key", key) + 1L);
              row.writeBytes(Values.encode(value));
            }
          });
      row.writeVarLong(0);
    } catch (BadRowException e) {
      throw new IllegalArgumentException("Cannot add this element: " + e.problem() + ".", e);
    }
    block.writeBytes(row.array(), 0, row.size());
    if (block.size() >= BLOCK_BYTES) {
      writeBlock();
    }
  }

  private int numberOf(String what, String name) {
    return numbers.computeIfAbsent(
        name,
        unseen -> {
          names.add(RowProperties.checkedName(what, name));
          return names.size() - 1;
        });
  }

  /** The file lies near the database, since the system's temporary folder is often small. */
  private void writeBlock() throws IOException {
    if (file == null) {
      file =
          LocalDisk.INSTANCE.openScratch(
              NewDirectory.nearestThatExists(LocalDisk.INSTANCE, database.toAbsolutePath()));
    }
    file.write(fileBytes, block.array(), 0, block.size());
    fileBytes += block.size();
    blockSizes.add(block.size());
    block.clear();
  }

  /** The rows so far. An error names one by its number, as in {@code added edges:12}. */
  public Source source(ImportSession session) {
    return new Rows(session);
  }

  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      LOG.debug("Could not close a scratch file", e);
    }
    file = null;
  }

  private final class Rows implements Source, Origin {
    private final String name = holdsEdges ? "added edges" : "added vertices";
    private final InputFile input;
    private long number;

    Rows(ImportSession session) {
      long size = fileBytes + block.size();
      Content content =
          new Content() {
            @Override
            public InputStream open() {
              throw new UnsupportedOperationException("Added rows are not text");
            }

            @Override
            public long size() {
              return size;
            }
          };
      input =
          new InputFile(
              Path.of(name),
              content,
              session,
              done -> session.report("Reading " + name, done, size));
    }

    private void read(RowSink sink) throws IOException {
      number = 0;
      long position = 0;
      for (int size : blockSizes) {
        byte[] bytes = new byte[size];
        if (requireNonNull(file).read(position, bytes, 0, size) < size) {
          throw new EOFException("a temporary file ends early");
        }
        readBlock(new ByteReader(bytes), sink);
        position += size;
        input.reportProgress(position);
      }
      readBlock(new ByteReader(block.array(), 0, block.size()), sink);
    }

    private void readBlock(ByteReader in, RowSink sink) {
      while (in.hasRemaining()) {
        Object[] ids = new Object[in.readVarInt()];
        Arrays.setAll(ids, i -> requireNonNull(Values.read(in)));
        String label = names.get(in.readVarInt());
        List<Attribute> attributes = new ArrayList<>();
        for (int key; (key = in.readVarInt()) > 0; ) {
          attributes.add(new Attribute(names.get(key - 1), Values.read(in), Cardinality.single));
        }
        Row added =
            new Row(
                this, ++number, ids.length == 2 ? null : ids[ids.length - 1], label, attributes);
        if (holdsEdges) {
          sink.edge(added, ids[0], ids[1]);
        } else {
          sink.vertex(added);
        }
      }
    }

    @Override
    public void readVertices(RowSink sink) throws IOException {
      if (!holdsEdges) {
        read(sink);
      }
    }

    @Override
    public void readEdges(RowSink sink) throws IOException {
      if (holdsEdges) {
        read(sink);
      }
    }

    @Override
    public InputFile file() {
      return input;
    }

    @Override
    public String format() {
      return "objects";
    }

    @Override
    public String role() {
      return name;
    }

    @Override
    public List<ColumnPlan> columns() {
      return List.of();
    }

    @Override
    public boolean hasColumn(String column) {
      return false;
    }

    @Override
    public String remedy() {
      return "Add each id once, and each end as a vertex.";
    }
  }
}
