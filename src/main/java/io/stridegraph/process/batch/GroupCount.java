package io.stridegraph.process.batch;

import com.carrotsearch.hppc.LongLongScatterMap;
import com.carrotsearch.hppc.procedures.LongLongProcedure;
import io.stridegraph.column.ColumnType;
import io.stridegraph.column.ValueColumn;
import io.stridegraph.record.ElementKind;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.tx.GraphView;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A {@code groupCount()} of the values of a key, or without a key of the labels.
 *
 * @param single whether the key is that of a {@code by()}, which allows one value at most
 */
record GroupCount(ElementKind kind, @Nullable String key, boolean single)
    implements Reduction<GroupCount.Groups> {

  /** Counts codes, and turns each into its value once, at the end. */
  static final class Groups implements Accumulator<Groups>, ValueConsumer {
    private static final int MAX_OPEN_DICTIONARIES = 1 << 10;

    private final BiConsumer<Batch, ValueConsumer> feed;
    private final Map<@Nullable Object, Long> counts = new HashMap<>();
    private final IdentityHashMap<ValueColumn, long[]> byDictionary = new IdentityHashMap<>();
    private final Map<ColumnType, LongLongScatterMap> byNumberType =
        new EnumMap<>(ColumnType.class);
    private @Nullable ValueColumn lastDictionary;
    private long[] lastCounts = {};

    Groups(BiConsumer<Batch, ValueConsumer> feed) {
      this.feed = feed;
    }

    @Override
    public void add(Batch batch) {
      feed.accept(batch, this);
    }

    @Override
    public void add(@Nullable Object value, long bulk) {
      counts.merge(value, bulk, Long::sum);
    }

    @Override
    public void add(ValueColumn column, long code, long bulk) {
      if (column == lastDictionary) {
        lastCounts[(int) code] += bulk;
      } else if (column.type() == ColumnType.DICTIONARY) {
        if (byDictionary.size() > MAX_OPEN_DICTIONARIES) {
          decode();
        }
        lastDictionary = column;
        lastCounts = byDictionary.computeIfAbsent(column, c -> new long[c.dictionaryCodes()]);
        lastCounts[(int) code] += bulk;
      } else {
        byNumberType
            .computeIfAbsent(column.type(), type -> new LongLongScatterMap())
            .addTo(column.bits(code), bulk);
      }
    }

    @Override
    public void finish() {
      decode();
    }

    private void decode() {
      byDictionary.forEach(
          (column, byCode) -> {
            for (int code = 0; code < byCode.length; code++) {
              if (byCode[code] != 0) {
                add(column.value(code), byCode[code]);
              }
            }
          });
      byNumberType.forEach(
          (type, byBits) ->
              byBits.forEach((LongLongProcedure) (bits, count) -> add(type.box(bits), count)));
      byDictionary.clear();
      byNumberType.clear();
      lastDictionary = null;
    }

    @Override
    public void absorb(Groups other) {
      other.counts.forEach(this::add);
    }
  }

  @Override
  public Groups open(GraphView view) {
    if (key != null) {
      KeyReader values = new KeyReader(view, kind, key);
      return new Groups((batch, groups) -> values.feed(batch, single, groups));
    }
    LabelReader labels = new LabelReader(view, kind);
    return new Groups(
        (batch, groups) -> {
          for (int row = 0; row < batch.size; row++) {
            groups.add(labels.label(batch, row), batch.bulks[row]);
          }
        });
  }

  @Override
  public List<Result> results(Groups groups, GraphContext context, GraphView view) {
    return List.of(new Result(groups.counts, 1));
  }

  @Override
  public String toString() {
    return "groupCount(" + (key == null ? "label" : key) + ")";
  }
}
