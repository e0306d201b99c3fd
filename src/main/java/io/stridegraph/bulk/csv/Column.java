package io.stridegraph.bulk.csv;

import io.stridegraph.bulk.cell.CellType;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.jspecify.annotations.Nullable;

/**
 * What a header says of one column.
 *
 * @param title the header cell as written, for messages
 * @param key the property that the column fills, which an id column may do as well; or empty
 * @param type null if the values are to show it
 * @param space the id space of a neo4j-admin id, or empty
 * @param options what stands in braces
 */
record Column(
    String title,
    Role role,
    String key,
    @Nullable CellType type,
    Shape shape,
    String space,
    Map<String, String> options) {
  /** The option of an exported column whose text has an apostrophe before each formula. */
  static final String GUARDED = "guarded";

  enum Role {
    ID,
    LABEL,
    FROM,
    TO,
    PROPERTY,
    IGNORED,
    UNNAMED
  }

  /** How a cell becomes properties. */
  enum Shape {
    SINGLE,
    /** One value that joins those of other rows with the same id. */
    SET_MEMBER,
    /** Several values that become a property each. */
    SET_MEMBERS,
    /** Several values that become one list. */
    LIST;

    Cardinality cardinality() {
      return this == SET_MEMBER || this == SET_MEMBERS ? Cardinality.set : Cardinality.single;
    }

    boolean isArray() {
      return this == SET_MEMBERS || this == LIST;
    }
  }

  static Column of(String title, Role role) {
    return new Column(title, role, "", null, Shape.SINGLE, "", Map.of());
  }

  static Column property(String title, String key, @Nullable CellType type, Shape shape) {
    return new Column(title, Role.PROPERTY, key, type, shape, "", Map.of());
  }

  Column withRole(Role newRole, String newKey) {
    return new Column(title, newRole, newKey, type, shape, space, options);
  }

  Column withType(CellType newType) {
    return new Column(title, role, key, newType, shape, space, options);
  }

  Column withOptions(Map<String, String> newOptions) {
    return new Column(title, role, key, type, shape, space, newOptions);
  }

  boolean isGuarded() {
    return options.containsKey(GUARDED);
  }
}
