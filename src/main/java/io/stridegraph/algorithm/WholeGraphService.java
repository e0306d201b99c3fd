package io.stridegraph.algorithm;

import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.tx.ElementScan;
import io.stridegraph.tx.Labels;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;

/** Computes a value for every vertex, and streams each vertex with its value. */
abstract class WholeGraphService extends AlgorithmService {
  static final String LABEL = "label";
  static final String LABEL_HELP =
      "the label, or a list of labels, of the edges to follow; by default all";

  private final String valueKey;

  WholeGraphService(
      GraphContext context, String name, String valueKey, Map<String, String> options) {
    super(context, name, Type.Start, options);
    this.valueKey = valueKey;
  }

  /** Returns the value of each of the vertices, by address. */
  abstract IntFunction<Object> compute(Call call, BitSet vertices);

  static Links links(Call call, Direction direction) {
    return new Links(call.view(), direction, call.options().optionalTexts(LABEL))
        .within(call.visibility())
        .neighboursOnly();
  }

  @Override
  @SuppressWarnings("rawtypes") // TinkerPop's signature.
  public final CloseableIterator<Map<String, Object>> execute(
      ServiceCallContext context, Map parameters) {
    Call call = begin(context, parameters);
    BitSet vertices = new BitSet(Links.vertexEnd(call.view()));
    ElementScan scan = call.view().scan(ElementKind.VERTEX, Labels.ANY);
    for (long address = scan.next(); address != Address.NONE; address = scan.next()) {
      vertices.set((int) address, call.visibility().hasVertex(address));
    }
    IntFunction<Object> values = compute(call, vertices);
    return CloseableIterator.of(
        vertices.stream()
            .mapToObj(
                address -> {
                  Map<String, Object> row = new LinkedHashMap<>();
                  row.put("vertex", call.context().vertex(call.view(), address));
                  row.put(valueKey, values.apply(address));
                  return row;
                })
            .iterator());
  }
}
