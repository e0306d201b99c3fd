package io.stridegraph.bulk.graphml;

import static io.stridegraph.bulk.input.InputException.quote;

import io.stridegraph.bulk.ImportPlan.ColumnPlan;
import io.stridegraph.bulk.cell.CellParser;
import io.stridegraph.bulk.cell.CellType;
import io.stridegraph.bulk.cell.Conventions;
import io.stridegraph.bulk.graphml.GraphMlElement.DataKey;
import io.stridegraph.bulk.graphml.GraphMlElement.Datum;
import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.ReadContext;
import io.stridegraph.bulk.input.ReadOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the keys of a GraphML file mean, settled from all its nodes and edges. */
final class GraphMlPlan implements Consumer<GraphMlElement> {
  /** Ids that count the edges between two nodes repeat within the first few, if at all. */
  private static final int COMPARED_IDS = 1 << 16;

  /** How the values of one key are read, on nodes or on edges. */
  static final class Use {
    boolean isLabel;
    CellParser parser;
    String reason = "the key declares it";

    Use(CellParser parser) {
      this.parser = parser;
    }
  }

  private final InputFile file;
  private final ReadContext context;
  private final Map<DataKey, Use> ofNodes = new LinkedHashMap<>();
  private final Map<DataKey, Use> ofEdges = new LinkedHashMap<>();
  private final Set<String> edgeIds = new HashSet<>();
  private boolean edgeIdsRepeat;
  private boolean nodesHaveLabels;
  private boolean edgesHaveLabels;

  GraphMlPlan(InputFile file, ReadContext context) throws IOException {
    this.file = file;
    this.context = context;
    GraphMlPass.read(file, context, this);
    edgeIds.clear();
    if (edgeIdsAreKeys()) {
      context.note(
          file,
          "edge ids repeat, as the keys of a multigraph do, and are stored as the property \"key\"");
    }
    noteLookalike(ofNodes, nodesHaveLabels);
    noteLookalike(ofEdges, edgesHaveLabels);
  }

  @Override
  public void accept(GraphMlElement element) {
    boolean labelled = tagLabel(element) != null;
    for (Datum datum : element.data()) {
      Use use = use(element, datum.key());
      widen(use, datum);
      labelled |= use.isLabel;
    }
    nodesHaveLabels |= labelled && element.isNode();
    edgesHaveLabels |= labelled && !element.isNode();
    String id = element.isNode() ? null : element.attributes().get("id");
    if (id != null) {
      edgeIdsRepeat |= edgeIds.size() < COMPARED_IDS ? !edgeIds.add(id) : edgeIds.contains(id);
    }
  }

  Use use(GraphMlElement element, DataKey key) {
    return (element.isNode() ? ofNodes : ofEdges)
        .computeIfAbsent(key, absent -> newUse(key, element.isNode() ? "labelV" : "labelE"));
  }

  private Use newUse(DataKey key, String labelKey) {
    ReadOptions options = context.options();
    String given = options.typeOf(key.name());
    CellType type =
        given != null
            ? CellType.named(given)
            : key.itemType() != null ? key.itemType() : key.type();
    if (type == null) {
      context.note(
          file, quote(key.name()) + " has an unknown type and is kept as text; --type sets one");
    }
    Use use =
        new Use(
            new CellParser(
                key.name(),
                Objects.requireNonNullElse(type, CellType.STRING),
                given == null ? Conventions.STANDARD : Conventions.given(options)));
    use.isLabel =
        key.id().equals(labelKey)
            || (key.name().equals(labelKey) && !key.isExact())
            || key.name().equals(options.labelColumn);
    if (use.isLabel) {
      use.reason =
          key.name().equals(options.labelColumn)
              ? "--label-column names it"
              : "TinkerPop's name for it";
    } else if (given != null) {
      use.reason = "--type sets it";
    }
    if (key.name().equals("desc") && key.id().equals("desc")) {
      context.note(file, "descriptions are read as the property \"desc\"");
    }
    return use;
  }

  /** NetworkX declares NumPy's 64-bit numbers as {@code int} and {@code float}. */
  private void widen(Use use, Datum datum) {
    CellType type = use.parser.type();
    if ((type != CellType.INT && type != CellType.FLOAT)
        || datum.key().isExact()
        || context.options().typeOf(datum.key().name()) != null) {
      return;
    }
    String text = datum.text().strip();
    try {
      boolean fits =
          type == CellType.INT
              ? Long.parseLong(text) == (int) Long.parseLong(text)
              : fitsFloat(text);
      if (!fits) {
        CellType wide = type == CellType.INT ? CellType.LONG : CellType.DOUBLE;
        use.parser = new CellParser(use.parser.column(), wide, use.parser.conventions());
        use.reason = quote(text) + " does not fit its declared " + type;
        context.note(
            file,
            quote(datum.key().name())
                + " is read as "
                + wide
                + ", since "
                + use.reason
                + "; --type settles the type");
      }
    } catch (NumberFormatException unusual) {
      // The load reads it, or names it as a bad row.
    }
  }

  /** Whether the text is a float in its shortest form, or in full. */
  private static boolean fitsFloat(String text) {
    double exact = Double.parseDouble(text);
    return Double.isNaN(exact)
        || exact == (float) exact
        || exact == Double.parseDouble(Float.toString((float) exact));
  }

  private void noteLookalike(Map<DataKey, Use> uses, boolean labelled) {
    for (DataKey key : labelled ? Set.<DataKey>of() : uses.keySet()) {
      if (key.name().matches("(?i)labels?|type")) {
        context.note(
            file, quote(key.name()) + " is read as a property; --label-column makes it the label");
      }
    }
  }

  /** The label that APOC writes into the tag: {@code :A:B} for a node. */
  static @Nullable String tagLabel(GraphMlElement element) {
    String label = element.attributes().get(element.isNode() ? "labels" : "label");
    return label == null || label.isBlank() ? null : label;
  }

  boolean edgeIdsAreKeys() {
    return edgeIdsRepeat;
  }

  boolean hasKey(String name) {
    return Stream.of(ofNodes, ofEdges)
        .flatMap(uses -> uses.keySet().stream())
        .anyMatch(
            key ->
                key.name().equalsIgnoreCase(name)
                    && (key.name().equals(context.options().labelColumn)
                        || context.options().typeOf(name) != null));
  }

  List<ColumnPlan> columns() {
    List<ColumnPlan> columns = new ArrayList<>();
    ofNodes.forEach((key, use) -> columns.add(plan(key, use, "vertex")));
    ofEdges.forEach((key, use) -> columns.add(plan(key, use, "edge")));
    return columns;
  }

  private static ColumnPlan plan(DataKey key, Use use, String kind) {
    return new ColumnPlan(
        key.name(),
        kind + (use.isLabel ? " label" : " property"),
        use.isLabel ? "" : use.parser.type() + (key.itemType() == null ? "" : "[]"),
        use.reason);
  }
}
