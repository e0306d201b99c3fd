package io.stridegraph.service;

import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.PropertyValue;
import io.stridegraph.record.Side;
import io.stridegraph.tx.GraphView;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The keys, types and ends seen among elements of one label. */
final class LabelSurvey {
  private static final class KeyUsage {
    final Set<String> types = new TreeSet<>();
    long elements;
    long lastAddress = Address.NONE;
    boolean multiple;
  }

  private record Ends(String from, String to) {}

  private final GraphView view;
  private final ElementKind kind;
  private final Map<String, KeyUsage> keys = new TreeMap<>();
  private final Map<Ends, Long> joins =
      new TreeMap<>(Comparator.comparing(Ends::from).thenComparing(Ends::to));
  private long examined;

  LabelSurvey(GraphView view, ElementKind kind) {
    this.view = view;
    this.kind = kind;
  }

  void add(long address) {
    examined++;
    for (PropertyValue property : view.properties(kind, address)) {
      KeyUsage usage = keys.computeIfAbsent(property.key(), key -> new KeyUsage());
      usage.types.add(typeOf(property.value()));
      if (usage.lastAddress == address) {
        usage.multiple = true;
      } else {
        usage.lastAddress = address;
        usage.elements++;
      }
    }
    if (kind == ElementKind.EDGE) {
      joins.merge(new Ends(labelAt(address, Side.OUT), labelAt(address, Side.IN)), 1L, Long::sum);
    }
  }

  /** Describes the label, which has {@code count} elements, in types that every driver knows. */
  Map<String, Object> describe(long count) {
    Map<String, Object> label = new LinkedHashMap<>();
    label.put("count", count);
    label.put("examined", examined);
    Map<String, Object> byKey = new LinkedHashMap<>();
    keys.forEach((key, usage) -> byKey.put(key, describe(usage, count)));
    label.put("keys", byKey);
    if (kind == ElementKind.EDGE) {
      List<Object> pairs = new ArrayList<>();
      joins.forEach((ends, seen) -> pairs.add(describe(ends, seen, count)));
      label.put("joins", pairs);
    }
    return label;
  }

  private Map<String, Object> describe(KeyUsage usage, long count) {
    Map<String, Object> key = new LinkedHashMap<>();
    key.put("types", new ArrayList<>(usage.types));
    putFrequency(key, usage.elements, count);
    key.put("multiple", usage.multiple);
    return key;
  }

  private Map<String, Object> describe(Ends ends, long seen, long count) {
    Map<String, Object> join = new LinkedHashMap<>();
    join.put("from", ends.from());
    join.put("to", ends.to());
    putFrequency(join, seen, count);
    return join;
  }

  private void putFrequency(Map<String, Object> facts, long seen, long count) {
    double share = (double) seen / examined;
    facts.put("count", Math.round(share * count));
    facts.put("share", share);
  }

  private String labelAt(long edge, Side side) {
    return view.label(ElementKind.VERTEX, view.vertex(edge, side));
  }

  private static String typeOf(@Nullable Object value) {
    if (value == null) {
      return "null";
    }
    for (Class<?> family : List.of(List.class, Set.class, Map.class, ByteBuffer.class)) {
      if (family.isInstance(value)) {
        return family.getSimpleName();
      }
    }
    return value.getClass().getSimpleName();
  }
}
