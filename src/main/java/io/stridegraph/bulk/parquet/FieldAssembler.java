package io.stridegraph.bulk.parquet;

import static java.util.Objects.requireNonNull;

import io.stridegraph.value.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.io.api.RecordMaterializer;
import org.jspecify.annotations.Nullable;

/** Puts the columns of one field together into values: scalars, lists and maps. */
final class FieldAssembler extends RecordMaterializer<Optional<Object>> {
  private final Group root;
  private @Nullable Object value;

  FieldAssembler(SchemaNode field) {
    root = new Group(List.of(field), parts -> value = parts[0], false);
  }

  @Override
  public Optional<Object> getCurrentRecord() {
    return Optional.ofNullable(value);
  }

  @Override
  public GroupConverter getRootConverter() {
    return root;
  }

  private static Converter converter(SchemaNode node, Consumer<@Nullable Object> out) {
    if (node.isLeaf()) {
      return new Leaf(LeafType.of(node).decoder(), out);
    } else if (node.isList()) {
      return new Group(
          node.children(),
          parts -> out.accept(node.wrapsItems() ? items(parts[0]) : parts[0]),
          node.wrapsItems());
    } else if (node.isMap()) {
      return new Group(node.children(), parts -> out.accept(entries(parts[0])), true);
    }
    return new Group(
        node.children(),
        parts -> {
          Map<String, Object> fields = new LinkedHashMap<>();
          for (int i = 0; i < parts.length; i++) {
            if (parts[i] != null) {
              fields.put(node.children().get(i).name(), parts[i]);
            }
          }
          out.accept(fields);
        },
        false);
  }

  private static List<@Nullable Object> items(@Nullable Object wrappers) {
    List<@Nullable Object> items = new ArrayList<>();
    ((List<?>) requireNonNull(wrappers)).forEach(wrapper -> items.add(((Object[]) wrapper)[0]));
    return items;
  }

  private static Map<Object, @Nullable Object> entries(@Nullable Object wrappers) {
    Map<Object, @Nullable Object> entries = new LinkedHashMap<>();
    for (Object wrapper : (List<?>) requireNonNull(wrappers)) {
      Object[] entry = (Object[]) wrapper;
      entries.put(entry[0], entry.length > 1 ? entry[1] : null);
    }
    return entries;
  }

  /** Collects a part for each field: its value, or a list of them if it is repeated. */
  private static final class Group extends GroupConverter {
    private final List<SchemaNode> fields;
    private final Consumer<@Nullable Object[]> out;
    private final Converter[] converters;
    private final List<List<@Nullable Object>> lists = new ArrayList<>();
    private @Nullable Object[] parts = {};

    /** The fields of a list or a map only wrap its items, and give their bare parts. */
    Group(List<SchemaNode> fields, Consumer<@Nullable Object[]> out, boolean fieldsAreWrappers) {
      this.fields = fields;
      this.out = out;
      converters = new Converter[fields.size()];
      for (int i = 0; i < converters.length; i++) {
        int index = i;
        SchemaNode field = fields.get(i);
        lists.add(List.of());
        Consumer<@Nullable Object> sink =
            field.isRepeated() ? item -> addItem(index, item) : item -> parts[index] = item;
        converters[i] =
            fieldsAreWrappers
                ? new Group(field.children(), sink::accept, false)
                : converter(field, sink);
      }
    }

    /** A few bytes can stand for billions of items, and no value holds that many. */
    private void addItem(int field, @Nullable Object item) {
      if (lists.get(field).size() == Values.MAX_BYTES) {
        throw new IllegalArgumentException("a list has more than " + Values.MAX_BYTES + " items");
      }
      lists.get(field).add(item);
    }

    @Override
    public Converter getConverter(int field) {
      return converters[field];
    }

    @Override
    public void start() {
      parts = new Object[converters.length];
      for (int i = 0; i < parts.length; i++) {
        if (fields.get(i).isRepeated()) {
          lists.set(i, new ArrayList<>());
          parts[i] = lists.get(i);
        }
      }
    }

    @Override
    public void end() {
      out.accept(parts);
    }
  }

  private static final class Leaf extends PrimitiveConverter {
    private final UnaryOperator<Object> decoder;
    private final Consumer<@Nullable Object> out;

    Leaf(UnaryOperator<Object> decoder, Consumer<@Nullable Object> out) {
      this.decoder = decoder;
      this.out = out;
    }

    @Override
    public void addBinary(Binary raw) {
      out.accept(decoder.apply(raw));
    }

    @Override
    public void addBoolean(boolean raw) {
      out.accept(decoder.apply(raw));
    }

    @Override
    public void addDouble(double raw) {
      out.accept(decoder.apply(raw));
    }

    @Override
    public void addFloat(float raw) {
      out.accept(decoder.apply(raw));
    }

    @Override
    public void addInt(int raw) {
      out.accept(decoder.apply(raw));
    }

    @Override
    public void addLong(long raw) {
      out.accept(decoder.apply(raw));
    }
  }
}
