package io.stridegraph.bulk.header;

import static java.util.Objects.requireNonNull;

import io.stridegraph.bulk.ImportPlan.ColumnPlan;
import io.stridegraph.bulk.cell.CellType;
import io.stridegraph.bulk.input.ReadOptions;
import java.util.Locale;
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
 * @param reason why the column has its role, or a property its type
 */
public record Column(
    String title,
    Role role,
    String key,
    @Nullable CellType type,
    Shape shape,
    String space,
    Map<String, String> options,
    String reason) {
  /** The option of an exported column whose text has an apostrophe before each formula. */
  public static final String GUARDED = "guarded";

  /** The reason for the type of a column that declares none, where others do. */
  public static final String TEXT_BY_DEFAULT = "this format has text where no type is declared";

  public enum Role {
    ID,
    LABEL,
    FROM,
    TO,
    PROPERTY,
    /** A map whose entries are a property each. */
    ATTRIBUTES,
    IGNORED,
    UNNAMED
  }

  /** How a cell becomes properties. */
  public enum Shape {
    SINGLE,
    /** One value that joins those of other rows with the same id. */
    SET_MEMBER,
    /** Several values that become a property each. */
    SET_MEMBERS,
    /** Several values that become one list. */
    LIST;

    public Cardinality cardinality() {
      return this == SET_MEMBER || this == SET_MEMBERS ? Cardinality.set : Cardinality.single;
    }

    public boolean isArray() {
      return this == SET_MEMBERS || this == LIST;
    }
  }

  public static Column of(String title, Role role, String reason) {
    return new Column(title, role, "", null, Shape.SINGLE, "", Map.of(), reason);
  }

  public static Column property(String title, String key, @Nullable CellType type, Shape shape) {
    return new Column(
        title,
        Role.PROPERTY,
        key,
        type,
        shape,
        "",
        Map.of(),
        type == null ? "" : "the header declares it");
  }

  public Column withRole(Role newRole, String newKey, String newReason) {
    return new Column(title, newRole, newKey, type, shape, space, options, newReason);
  }

  public Column withType(CellType newType, String newReason) {
    // The items of an array make up one vector.
    Shape newShape = newType == CellType.VECTOR && shape.isArray() ? Shape.SINGLE : shape;
    return new Column(title, role, key, newType, newShape, space, options, newReason);
  }

  public Column withSpace(String newSpace) {
    return new Column(title, role, key, type, shape, newSpace, options, reason);
  }

  Column withOptions(Map<String, String> newOptions) {
    return new Column(title, role, key, type, shape, space, newOptions, reason);
  }

  /** The same with the type that the user gave it, if any. */
  public Column withGivenType(ReadOptions given) {
    String name = given.typeOf(key.isEmpty() ? title : key);
    return name == null ? this : withType(requireNonNull(CellType.named(name)), "--type sets it");
  }

  public boolean isGuarded() {
    return options.containsKey(GUARDED);
  }

  public boolean holdsIds() {
    return role == Role.ID || role == Role.FROM || role == Role.TO;
  }

  /** Whether a user who typed the name meant this column. */
  public boolean isNamed(String name) {
    String normal = Names.normal(name);
    return Names.normal(title).equals(normal)
        || (!key.isEmpty() && Names.normal(key).equals(normal));
  }

  /** The id of an element, from the value in this column. */
  public Object inSpace(Object id) {
    return space.isEmpty() ? id : space + ":" + id;
  }

  /** The line of the plan. The type and its reason stand in if the column declares none. */
  public ColumnPlan plan(String foundType, String foundReason) {
    String stored = type == null ? foundType : type + (shape.isArray() ? "[]" : "");
    String purpose =
        switch (role) {
          case IGNORED, UNNAMED -> "left out";
          case ATTRIBUTES -> "properties";
          default -> role.name().toLowerCase(Locale.ROOT);
        };
    String why =
        role != Role.PROPERTY || type != null
            ? reason
            : (reason.isEmpty() ? "" : reason + "; ") + foundReason;
    return new ColumnPlan(title, purpose, key.isEmpty() ? "" : stored, why);
  }
}
