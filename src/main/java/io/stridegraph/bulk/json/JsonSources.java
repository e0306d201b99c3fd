package io.stridegraph.bulk.json;

import static io.stridegraph.bulk.input.InputException.quote;

import io.stridegraph.bulk.graphson.GraphSonSource;
import io.stridegraph.bulk.header.Column;
import io.stridegraph.bulk.header.Column.Role;
import io.stridegraph.bulk.header.Header;
import io.stridegraph.bulk.header.Names;
import io.stridegraph.bulk.input.FileGroup;
import io.stridegraph.bulk.input.FileGroup.Kind;
import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.ReadContext;
import io.stridegraph.bulk.input.Source;
import io.stridegraph.bulk.typed.TypedTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.apache.tinkerpop.shaded.jackson.core.JsonToken;

/** Tells the kinds of JSON apart, and plans each. */
public final class JsonSources {
  private static final Set<String> VERTEX_LISTS = Set.of("nodes", "vertices");
  private static final Set<String> EDGE_LISTS = Set.of("links", "edges", "relationships", "rels");
  private static final Set<String> WRAPPERS = Set.of("graph", "elements");

  /** What only GraphSON has: types, edges under their vertex, and lists of properties. */
  private static final Pattern GRAPHSON =
      Pattern.compile(
          "\"@type\"\\s*:\\s*\"(g|gx|tinker|janusgraph):|\"(outE|inE)\"\\s*:\\s*\\{|\\A\\s*\\{\\s*\"@class\""
              + "|\"properties\"\\s*:\\s*\\{\\s*\"[^\"]*+\"\\s*:\\s*\\[\\s*\\{\\s*\"(id\"\\s*:[^\\]]{1,200}?\")?value\"");

  private final InputFile file;
  private final FileGroup group;
  private final Names names;
  private final ReadContext context;
  private final Set<List<String>> sections = new LinkedHashSet<>();
  private final List<String> notes = new ArrayList<>();
  private boolean hasId;

  private JsonSources(InputFile file, FileGroup group, Names names, ReadContext context) {
    this.file = file;
    this.group = group;
    this.names = names;
    this.context = context;
  }

  /**
   * A file that was only found in a folder may be no graph, such as the statistics of an export.
   */
  public static List<Source> of(
      InputFile file, FileGroup group, boolean wasFound, Names names, ReadContext context)
      throws IOException {
    String start = file.sample();
    if (GRAPHSON.matcher(start).find()) {
      return List.of(new GraphSonSource(file, start, context));
    }
    JsonSources json = new JsonSources(file, group, names, context);
    JsonText.read(
        file,
        context.options(),
        parser -> {
          if (parser.nextToken() == JsonToken.START_OBJECT) {
            json.findLists(parser, List.of());
          }
        });
    return json.sections.isEmpty() || json.hasId
        ? json.ofObjects(start, wasFound)
        : json.ofDocument(start, wasFound);
  }

  private void findLists(JsonParser json, List<String> above) throws IOException {
    for (String name; (name = json.nextFieldName()) != null; ) {
      JsonToken token = json.nextToken();
      List<String> path = Stream.concat(above.stream(), Stream.of(name)).toList();
      if (token.isStructStart() && (VERTEX_LISTS.contains(name) || EDGE_LISTS.contains(name))) {
        sections.add(path);
        json.skipChildren();
      } else if (token == JsonToken.START_OBJECT && above.isEmpty() && WRAPPERS.contains(name)) {
        findLists(json, path);
      } else if (name.equals("adjacency") && token == JsonToken.START_ARRAY && !hasId) {
        throw new InputException(
            file, "this is NetworkX's adjacency format", "Write it with node_link_data.");
      } else if (name.equals("directed") && token == JsonToken.VALUE_FALSE) {
        notes.add("undirected edges are stored once, from source to target");
      } else if (!name.matches("directed|multigraph")) {
        hasId |= above.isEmpty() && name.equals("id") && sections.isEmpty();
        notes.add(quote(name) + " belongs to the graph itself, and is left out");
        json.skipChildren();
      }
    }
    // An object with an id and a list of links is a vertex, unless it lists vertices too.
    hasId &= sections.stream().noneMatch(path -> VERTEX_LISTS.contains(last(path)));
  }

  private List<Source> ofObjects(String start, boolean wasFound) throws IOException {
    JsonRows rows = new JsonRows(file, List.of(), false, context.options());
    JsonSurvey survey = new JsonSurvey(rows);
    if (survey.count() == 0 && !survey.hasBadRows()) {
      context.note(file, "the file is empty");
      return List.of();
    } else if (survey.isGraphSon()
        && group.label() == null
        && names.options().labelColumn == null) {
      return List.of(new GraphSonSource(file, start, context));
    }
    if (survey.isFrameOfColumns() && !wasFound) {
      throw new InputException(
          file,
          "this JSON holds columns, as pandas writes by default, and not rows",
          "Write it with to_json(orient='records').");
    }
    Header header = survey.header(names, group.kind());
    if (wasFound
        && survey.count() == 1
        && !header.holdsEdges()
        && (!header.has(Role.ID) || header.isGuess())) {
      return passOver();
    }
    String format = start.stripLeading().startsWith("[") ? "JSON array" : "JSON lines";
    return List.of(new TypedTable(file, survey.plan(format, header), rows, group, context));
  }

  private List<Source> ofDocument(String start, boolean wasFound) throws IOException {
    Map<List<String>, JsonSurvey> surveys = new LinkedHashMap<>();
    for (List<String> section : sections) {
      JsonSurvey survey = new JsonSurvey(new JsonRows(file, section, false, context.options()));
      if (survey.count() > 0 || survey.hasBadRows()) {
        surveys.put(section, survey);
      }
    }
    if (sections.contains(List.of("vertices"))
        && surveys.values().stream().allMatch(JsonSurvey::isGraphSon)) {
      return List.of(new GraphSonSource(file, start, context));
    }
    Stream<Header> headers =
        surveys.values().stream().map(survey -> survey.header(names, Kind.ANY));
    if (wasFound && headers.noneMatch(header -> header.holdsEdges() || header.has(Role.ID))) {
      return passOver();
    }
    notes.forEach(note -> context.note(file, note));
    boolean endsAreNumbers =
        surveys.values().stream().anyMatch(survey -> survey.hasOnlyNumbers("source"));
    List<Source> sources = new ArrayList<>();
    for (Map.Entry<List<String>, JsonSurvey> list : surveys.entrySet()) {
      if (list.getValue().count() == 0) {
        throw new InputException(
            file,
            quote(last(list.getKey())) + " is not a list of objects",
            "Write one object for each vertex or edge.");
      }
      sources.add(ofList(list.getKey(), list.getValue(), endsAreNumbers));
    }
    return sources;
  }

  private Source ofList(List<String> section, JsonSurvey found, boolean endsAreNumbers)
      throws IOException {
    Kind kind = VERTEX_LISTS.contains(last(section)) ? Kind.VERTICES : Kind.EDGES;
    JsonRows rows = new JsonRows(file, section, false, context.options());
    JsonSurvey survey = found;
    Header header = survey.header(names, kind);
    if (kind == Kind.VERTICES && !header.has(Role.ID)) {
      List<Column> columns = new ArrayList<>(header.columns());
      List<String> titles = columns.stream().map(Column::title).toList();
      int id =
          titles.contains("key") || endsAreNumbers ? titles.indexOf("key") : titles.indexOf("name");
      if (id >= 0) {
        columns.set(id, columns.get(id).withRole(Role.ID, titles.get(id), "the nodes have no id"));
        header =
            new Header(header.style(), columns)
                .withNote(quote(titles.get(id)) + " is read as the id; --id-column names another");
      } else {
        rows = new JsonRows(file, section, true, context.options());
        survey = new JsonSurvey(rows);
        header =
            survey
                .header(names, kind)
                .withNote("the nodes have no id, and are numbered from 0; --id-column names one");
      }
    }
    return new TypedTable(
        file,
        survey.plan("node-link JSON", header),
        rows,
        new FileGroup(kind, group.label(), group.paths()),
        context);
  }

  private List<Source> passOver() {
    context.note(file, "passed over, since it holds no graph");
    return List.of();
  }

  private static String last(List<String> path) {
    return path.get(path.size() - 1);
  }
}
