package io.stridegraph.bulk.load;

import static io.stridegraph.bulk.input.InputException.quote;

import io.stridegraph.bulk.cell.CellType;
import io.stridegraph.bulk.input.Attribute;
import io.stridegraph.bulk.input.BadRowException;
import io.stridegraph.bulk.input.Row;
import io.stridegraph.index.IndexDefinition;
import io.stridegraph.index.SearchOptions;
import io.stridegraph.index.StoredIndex;
import io.stridegraph.index.Vectors;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.PropertyValue;
import io.stridegraph.tx.GraphView;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The types that keys have in a database, to point out or refuse a row that gives one another. */
final class StoredTypes {
  /** So many elements, spread over all, stand for the rest. */
  private static final int SAMPLED_ELEMENTS = 4096;

  private final Map<ElementKind, Map<String, Set<CellType>>> types =
      new EnumMap<>(ElementKind.class);
  private final List<StoredIndex> searchIndexes;
  private final ImportSession session;

  /** The view is null if there is no database. */
  StoredTypes(@Nullable GraphView view, ImportSession session) {
    this.session = session;
    searchIndexes = view == null ? List.of() : view.indexes().searches();
    for (ElementKind kind : ElementKind.values()) {
      long last = view == null ? 0 : view.lastAddress(kind);
      for (long address = 1;
          view != null && address <= last;
          address += 1 + last / SAMPLED_ELEMENTS) {
        for (PropertyValue property :
            view.isInUse(kind, address)
                ? view.properties(kind, address)
                : List.<PropertyValue>of()) {
          types
              .computeIfAbsent(kind, absent -> new HashMap<>())
              .computeIfAbsent(property.key(), absent -> EnumSet.noneOf(CellType.class))
              .add(CellType.of(property.value()));
        }
      }
    }
  }

  /** Throws {@link BadRowException} for a value that a vector index would refuse. */
  void compare(ElementKind kind, Row row) {
    for (int i = 0; i < searchIndexes.size(); i++) {
      requireVector(searchIndexes.get(i), kind, row);
    }
    Map<String, Set<CellType>> byKey = types.get(kind);
    for (int i = 0; byKey != null && i < row.attributes().size(); i++) {
      Attribute attribute = row.attributes().get(i);
      Set<CellType> stored = byKey.get(attribute.key());
      CellType type = CellType.of(attribute.value());
      if (stored != null && attribute.value() != null && !stored.contains(type)) {
        session.note(
            row.origin().file(),
            "%s is %s here, but %s in the database; --type settles the type"
                .formatted(quote(attribute.key()), type, stored.iterator().next()));
        stored.add(type);
      }
    }
  }

  private static void requireVector(StoredIndex index, ElementKind kind, Row row) {
    IndexDefinition definition = index.definition();
    if (definition.search() instanceof SearchOptions.Vector options
        && definition.kind().elements() == kind
        && definition.covers(Objects.requireNonNullElse(row.label(), kind.noun()))) {
      String key = definition.keys().get(0);
      for (Attribute attribute : row.attributes()) {
        if (attribute.key().equals(key) && attribute.value() != null) {
          float[] vector = Vectors.floats(attribute.value());
          String fault = Vectors.fault(options, vector);
          if (fault != null) {
            throw new BadRowException(
                "the index %s takes vectors of %d finite numbers, but %s %s%s"
                    .formatted(
                        quote(index.name()),
                        options.dimensions(),
                        quote(key),
                        fault,
                        vector == null ? " (--type NAME=vector reads it as one)" : ""));
          }
        }
      }
    }
  }
}
