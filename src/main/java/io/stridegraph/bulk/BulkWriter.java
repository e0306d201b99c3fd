package io.stridegraph.bulk;

import io.stridegraph.admin.Progress;
import io.stridegraph.bulk.input.ReadOptions;
import io.stridegraph.bulk.load.AddedRows;
import io.stridegraph.bulk.load.ImportSession;
import io.stridegraph.bulk.load.Importer;
import io.stridegraph.bulk.store.Staging;
import io.stridegraph.config.Settings;
import io.stridegraph.disk.LocalDisk;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.configuration2.Configuration;

/**
 * Loads a program's own vertices and edges as an import does, wholly or not at all. They may come
 * in any order, and wait on the disk until {@link #finish}. Used by one thread.
 *
 * <pre>{@code
 * try (BulkWriter writer = BulkWriter.into(Path.of("db"))) {
 *   writer.addVertex("ada", "person", Map.of("born", 1815));
 *   writer.addVertex(7, "engine", Map.of());
 *   writer.addEdge("ada", "programmed", 7, Map.of());
 *   writer.finish();
 * }
 * }</pre>
 *
 * <p>An id is a whole number, a string or a UUID. An id, a name or a value that no graph can hold
 * throws {@link IllegalArgumentException} at once, and nothing of that element is kept.
 */
public final class BulkWriter implements AutoCloseable {
  private final Settings settings;
  private final AddedRows vertices;
  private final AddedRows edges;
  private Progress progress = Progress.NONE;
  private boolean isOpen = true;

  private BulkWriter(Settings settings) {
    GraphImport.requireWritable(settings);
    this.settings = settings;
    vertices = AddedRows.ofVertices(settings.directory());
    edges = AddedRows.ofEdges(settings.directory());
  }

  /** For the database in a directory, which is created if need be. */
  public static BulkWriter into(Path directory) {
    return new BulkWriter(Settings.of(directory));
  }

  /** For the database that {@code stride.directory} names. */
  public static BulkWriter into(Configuration configuration) {
    return new BulkWriter(Settings.of(configuration));
  }

  /** Hears how far {@link #finish} has come. */
  public BulkWriter progress(Progress listener) {
    progress = listener;
    return this;
  }

  /** Each entry of the map is one property. A null value is left out. */
  public void addVertex(Object id, String label, Map<String, ?> properties) {
    add(vertices, List.of(id), label, properties);
  }

  /**
   * Adds an edge whose id the database generates. Its ends are added here, or are in the database.
   */
  public void addEdge(Object fromId, String label, Object toId, Map<String, ?> properties) {
    add(edges, List.of(fromId, toId), label, properties);
  }

  /** Adds an edge with an id. */
  public void addEdge(
      Object id, Object fromId, String label, Object toId, Map<String, ?> properties) {
    add(edges, List.of(fromId, toId, id), label, properties);
  }

  private void add(AddedRows rows, List<Object> ids, String label, Map<String, ?> properties) {
    requireOpen();
    try {
      rows.add(ids, label, properties);
    } catch (IOException e) {
      close(); // What waits on the disk is no longer whole.
      throw GraphImport.failure(settings, e);
    }
  }

  /**
   * Stores all that was added, durably, and closes the writer. Nobody may have the database open.
   *
   * @throws StrideException with the database unchanged, such as for a repeated id or an unknown
   *     end. The writer stays open, so that what was missing can be added.
   */
  public ImportReport finish() {
    requireOpen();
    try (ImportSession session = new ImportSession(new ReadOptions(), progress)) {
      var choices = new Importer.Choices(settings, null, false, Staging.defaultMemoryBytes());
      ImportReport report =
          new Importer(List.of(vertices.source(session), edges.source(session)), session, choices)
              .run(LocalDisk.INSTANCE);
      close();
      return new ImportReport(
          report.vertices(), report.edges(), 0, 0, null, List.of(), report.notes());
    } catch (IOException | UncheckedIOException e) {
      throw GraphImport.failure(settings, e);
    }
  }

  private void requireOpen() {
    if (!isOpen) {
      throw new IllegalStateException("This bulk writer is finished or closed. Start another.");
    }
  }

  /** Discards all that was added, unless {@link #finish} has stored it. */
  @Override
  public void close() {
    isOpen = false;
    vertices.close();
    edges.close();
  }
}
