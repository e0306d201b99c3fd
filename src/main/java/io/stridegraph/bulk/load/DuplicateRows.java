package io.stridegraph.bulk.load;

import io.stridegraph.bulk.input.Attribute;
import io.stridegraph.bulk.input.Row;
import io.stridegraph.bulk.input.RowSink;
import io.stridegraph.bulk.input.Source;
import io.stridegraph.error.ConstraintException;
import io.stridegraph.index.DuplicateKey;
import io.stridegraph.index.Ids;
import io.stridegraph.index.IndexDefinition;
import io.stridegraph.index.UniqueKeys;
import io.stridegraph.record.ElementKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/**
 * Finds the rows behind a duplicate in a unique index. That shows only once the rows are stored, so
 * the files are read again, and a good import does not have to keep every row's place.
 */
final class DuplicateRows implements RowSink {
  private final UniqueKeys.Duplicate duplicate;
  private final IndexDefinition definition;
  private final List<String> places = new ArrayList<>();

  private DuplicateRows(UniqueKeys.Duplicate duplicate) {
    this.duplicate = duplicate;
    definition = duplicate.definition();
  }

  /** The error again, with file and line of both holders, or of the one that is in the files. */
  static ConstraintException locate(DuplicateKey error, List<Source> sources) throws IOException {
    DuplicateRows rows = new DuplicateRows(error.duplicate());
    for (Source source : sources) {
      if (rows.definition.kind().elements() == ElementKind.VERTEX) {
        source.readVertices(rows);
      } else {
        source.readEdges(rows);
      }
    }
    return new ConstraintException(
        "%s%s, but the index '%s' is unique. Nothing was imported. Change or remove one of them."
            .formatted(
                rows.places.isEmpty() ? "" : String.join(" and ", rows.places) + ": ",
                error.duplicate(),
                error.indexName()));
  }

  @Override
  public void vertex(Row row) {
    consider(row, Vertex.DEFAULT_LABEL);
  }

  @Override
  public void edge(Row row, Object from, Object to) {
    consider(row, Edge.DEFAULT_LABEL);
  }

  private void consider(Row row, String defaultLabel) {
    int held = 0;
    for (int key = 0; key < definition.keys().size(); key++) {
      held += holds(row, key) ? 1 : 0;
    }
    // Rows with the same id merge, so each may bring a part of the values and no label.
    boolean isHolder =
        row.id() == null
            ? held == definition.keys().size()
                && definition.covers(row.label() == null ? defaultLabel : row.label())
            : held > 0 && namesHolder(row);
    if (isHolder && places.size() < 2) {
      places.add(row.origin().file().at(row.line()));
    }
  }

  private boolean holds(Row row, int key) {
    for (Attribute attribute : row.attributes()) {
      if (attribute.key().equals(definition.keys().get(key))
          && UniqueKeys.areSame(duplicate.values().get(key), attribute.value())) {
        return true;
      }
    }
    return false;
  }

  private boolean namesHolder(Row row) {
    Object id = Ids.canonical(row.id());
    return id != null
        && (id.equals(Ids.canonical(duplicate.oneId()))
            || id.equals(Ids.canonical(duplicate.otherId())));
  }
}
