package io.stridegraph.bulk.parquet;

import io.stridegraph.value.Values;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;

/** One field of a file's schema, with those inside it. */
record SchemaNode(SchemaElement element, List<SchemaNode> children) {
  /** The footer lists the tree depth first. */
  static SchemaNode of(Iterator<SchemaElement> elements, int depth) throws IOException {
    if (!elements.hasNext() || depth > 2 * Values.MAX_DEPTH) {
      throw new IOException("the schema is cut off or too deep");
    }
    SchemaElement element = elements.next();
    List<SchemaNode> children = new ArrayList<>();
    for (int i = 0; i < element.getNum_children(); i++) {
      children.add(of(elements, depth + 1));
    }
    return new SchemaNode(element, children);
  }

  String name() {
    return element.getName();
  }

  boolean isLeaf() {
    return children.isEmpty();
  }

  boolean isRepeated() {
    return element.getRepetition_type() == FieldRepetitionType.REPEATED;
  }

  boolean isList() {
    return wrapsRepeated()
        && (element.getConverted_type() == ConvertedType.LIST || logical().isSetLIST());
  }

  boolean isMap() {
    return wrapsRepeated()
        && !children.get(0).isLeaf()
        && (element.getConverted_type() == ConvertedType.MAP
            || element.getConverted_type() == ConvertedType.MAP_KEY_VALUE
            || logical().isSetMAP());
  }

  private boolean wrapsRepeated() {
    return children.size() == 1 && children.get(0).isRepeated();
  }

  /** Whether a list's repeated field only wraps the item. In older files it is the item. */
  boolean wrapsItems() {
    SchemaNode repeated = children.get(0);
    return repeated.children.size() == 1
        && !repeated.children.get(0).isRepeated()
        && !repeated.name().equals("array")
        && !repeated.name().equals(name() + "_tuple");
  }

  LogicalType logical() {
    return element.isSetLogicalType() ? element.getLogicalType() : new LogicalType();
  }

  /** The field as the library's readers and writers need it, which is without its meaning. */
  Type physical() {
    Type.Repetition repetition = Type.Repetition.valueOf(element.getRepetition_type().name());
    if (!isLeaf()) {
      return new GroupType(
          repetition, name(), children.stream().map(SchemaNode::physical).toList());
    }
    String type = element.getType().name();
    return new PrimitiveType(
        repetition,
        PrimitiveTypeName.valueOf(type.equals("BYTE_ARRAY") ? "BINARY" : type),
        element.getType_length(),
        name());
  }

  /** The type that the values get, for the user. */
  String typeName() {
    if (isList()) {
      return (wrapsItems()
              ? children.get(0).children.get(0).typeName()
              : children.get(0).itemName())
          + "[]";
    }
    return itemName() + (isRepeated() ? "[]" : "");
  }

  private String itemName() {
    return isLeaf() ? LeafType.of(this).name() : "Map";
  }
}
