package io.stridegraph.bulk.typed;

import static io.stridegraph.bulk.input.InputException.quote;

import io.stridegraph.bulk.ImportPlan.ColumnPlan;
import io.stridegraph.bulk.cell.ArrayCells;
import io.stridegraph.bulk.cell.CellParser;
import io.stridegraph.bulk.cell.CellType;
import io.stridegraph.bulk.cell.Conventions;
import io.stridegraph.bulk.header.Column;
import io.stridegraph.bulk.header.Column.Shape;
import io.stridegraph.bulk.header.Header;
import io.stridegraph.bulk.header.Header.Style;
import io.stridegraph.bulk.input.Attribute;
import io.stridegraph.bulk.input.BadRowException;
import io.stridegraph.bulk.input.Ids;
import io.stridegraph.bulk.input.ReadOptions;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.jspecify.annotations.Nullable;

/**
 * The plan of one column whose values have types.
 *
 * @param name the key of its cells
 * @param ownType the type that the file gives the values, for the user
 */
public record TypedColumn(String name, Column column, String ownType) {
  /** Whole numbers up to this size are exact as doubles. */
  private static final double EXACT = 0x1p53;

  /** The type to which the values are converted, or null if they keep theirs. */
  @Nullable CellType target() {
    return column.reason().equals(Column.TEXT_BY_DEFAULT) ? null : column.type();
  }

  ColumnPlan plan() {
    Column shown =
        target() != null
            ? column
            : new Column(
                column.title(),
                column.role(),
                column.key(),
                null,
                column.shape(),
                "",
                Map.of(),
                column.type() == null ? column.reason() : "");
    return shown.plan(ownType, "the file gives the type");
  }

  Object id(@Nullable Object value) {
    if (value == null || value.equals("") || value.equals(Double.NaN)) {
      throw new BadRowException(column.title() + " is blank");
    }
    Object id = value;
    if (value instanceof Double || value instanceof Float) {
      // pandas makes floats of a column of whole numbers that has a blank.
      double number = ((Number) value).doubleValue();
      if (Math.abs(number) >= (value instanceof Float ? 0x1p24 : EXACT)) {
        throw new BadRowException(
            column.title() + " " + quote(value) + " is a float that may have lost digits");
      }
      id = number == Math.rint(number) ? (Object) (long) number : value;
    }
    if (id instanceof ByteBuffer || id instanceof Map) {
      throw new BadRowException(column.title() + " holds neither a number nor text");
    }
    return column.inSpace(id instanceof Long || id instanceof UUID ? id : Ids.parse(id.toString()));
  }

  void addProperties(
      Object cell, Header header, boolean ofEdge, ReadOptions options, List<Attribute> into) {
    Object given =
        cell instanceof String text && column.shape().isArray()
            ? ArrayCells.split(text, options.arrayDelimiter)
            : cell;
    CellType type = target();
    Object value =
        type == null
            ? given
            : convert(given, new CellParser(column.title(), type, Conventions.given(options)));
    Cardinality cardinality = ofEdge ? Cardinality.single : column.shape().cardinality();
    if (!ofEdge && column.shape() == Shape.SET_MEMBERS && value instanceof List<?> values) {
      values.forEach(
          item ->
              into.add(
                  new Attribute(
                      column.key(),
                      item,
                      header.style() == Style.NEPTUNE ? cardinality : Cardinality.list)));
    } else {
      into.add(new Attribute(column.key(), value, cardinality));
    }
  }

  private static @Nullable Object convert(@Nullable Object value, CellParser parser) {
    if (value instanceof List<?> && parser.type() == CellType.VECTOR) {
      return parser.parse(value.toString());
    } else if (value instanceof List<?> items) {
      List<@Nullable Object> converted = new ArrayList<>(items.size());
      items.forEach(item -> converted.add(convert(item, parser)));
      return converted;
    } else if (value instanceof String text) {
      return parser.parse(text);
    }
    CellType own = CellType.of(value);
    return value == null || own == parser.type() || own == CellType.GRAPHSON
        ? value
        : parser.parse(own.format(value));
  }
}
