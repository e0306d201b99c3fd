package io.stridegraph.bulk.header;

import static io.stridegraph.bulk.input.InputException.quote;

import io.stridegraph.bulk.header.Column.Role;
import io.stridegraph.bulk.header.Header.Style;
import io.stridegraph.bulk.input.FileGroup.Kind;
import io.stridegraph.bulk.input.ReadOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the id, the label and the ends among ordinary column names. The user's flags come first,
 * then the usual names, and then guesses, each of which leaves a note. Earlier names here win.
 */
final class PlainRoles {
  private static final List<String> IDS = List.of("id", "nodeid", "vertexid", "node", "vertex");
  private static final List<String> EDGE_IDS = List.of("id", "edgeid");
  private static final List<String> LABELS = List.of("label", "labels");
  private static final List<String> PREDICATES = List.of("predicate", "relation");
  private static final List<String> LABEL_LOOKALIKES =
      List.of("type", "relationship", "relation", "predicate", "interaction");
  private static final List<String> CAPTIONS = List.of("name", "title");
  private static final List<List<String>> ENDS =
      pairs(
          """
      sourceid:targetid fromid:toid srcid:dstid startid:endid source:target source:destination
      source:dest src:dst src:dest src:tgt from:to fromnodeid:tonodeid fromnode:tonode
      sourcenode:targetnode startnode:endnode node1:node2 id1:id2 outv:inv""");

  /** Pairs of words that are ends in a table with no id. */
  private static final List<List<String>> LIKELY_ENDS =
      pairs(
          """
      follower:followee follower:followed follower:following sender:receiver sender:recipient
      parent:child citing:cited caller:callee payer:payee origin:destination origin:dest
      subject:object head:tail start:end ego:alter u:v nodea:nodeb vertex1:vertex2""");

  /** What two names may differ in, as {@code from_account} and {@code to_account} do. */
  private static final List<List<String>> END_WORDS =
      pairs(
          "from:to source:target source:destination src:dst src:dest origin:destination start:end sender:receiver");

  private static final Pattern NO_VERTEX =
      Pattern.compile(".*(date|time|year|day|at|on|valid|ts|lat|lon|lng|pos|port|type|label)s?");
  private static final String USUAL = "a usual name for it";

  private final List<Column> columns;
  private final Names names;
  private final List<String> notes = new ArrayList<>();

  /** The first column that has each name, in its normal form. */
  private final Map<String, Integer> byName = new LinkedHashMap<>();

  private boolean isGuess;

  private PlainRoles(List<Column> columns, Names names) {
    this.columns = new ArrayList<>(columns);
    this.names = names;
    for (int i = 0; i < columns.size(); i++) {
      if (columns.get(i).role() == Role.PROPERTY) {
        byName.putIfAbsent(Names.normal(columns.get(i).key()), i);
        byName.putIfAbsent(Names.normal(columns.get(i).title()), i);
      }
    }
  }

  private static List<List<String>> pairs(String text) {
    return Stream.of(text.split("\\s+")).map(pair -> List.of(pair.split(":"))).toList();
  }

  static Header assign(List<Column> columns, Names names, Kind kind) {
    PlainRoles roles = new PlainRoles(columns, names);
    if (kind != Kind.VERTICES && (roles.findUsualEnds() || roles.guessEnds(kind))) {
      roles.finishEdges();
    } else {
      roles.finishVertices(kind);
    }
    return new Header(Style.PLAIN, roles.columns, roles.isGuess, roles.notes);
  }

  private boolean findUsualEnds() {
    for (List<String> ends : ENDS) {
      int from = find(names.options().fromColumn, ends.subList(0, 1));
      int to = find(names.options().toColumn, ends.subList(1, 2));
      if (from >= 0 && to >= 0 && from != to) {
        give(from, Role.FROM, names.options().fromColumn, "--from-column");
        give(to, Role.TO, names.options().toColumn, "--to-column");
        return true;
      }
    }
    return false;
  }

  private boolean guessEnds(Kind kind) {
    boolean hasId = kind == Kind.ANY && (find(names.options().idColumn, IDS) >= 0 || ownKey() >= 0);
    List<Integer> ends = likelyEnds();
    if (ends.isEmpty()) {
      return false;
    }
    String shown =
        quote(columns.get(ends.get(0)).title()) + " and " + quote(columns.get(ends.get(1)).title());
    if (hasId && !linksTables(ends)) {
      notes.add(
          "is read as vertices; if "
              + shown
              + " are the ends of edges, use --from-column and --to-column");
      return false;
    }
    for (int end = 0; end < 2; end++) {
      Column column = columns.get(ends.get(end));
      columns.set(
          ends.get(end),
          column.withRole(
              end == 0 ? Role.FROM : Role.TO, "", "its name and the other end's make a pair"));
    }
    isGuess = true;
    notes.add(
        "the header's "
            + shown
            + " are read as the ends of edges; --from-column and --to-column name others, and --vertices reads vertices");
    return true;
  }

  /** Whether rows that have an id of their own are still no more than links between others. */
  private boolean linksTables(List<Integer> ends) {
    if (find(null, CAPTIONS) >= 0 || ends.stream().anyMatch(end -> end > 2)) {
      return false;
    }
    return ends.stream()
        .map(end -> Names.tableOfKey(columns.get(end).key()))
        .allMatch(
            table ->
                table != null
                    && !table.equals(names.table())
                    && (names.tables().contains(table) || table.matches(".*(node|vertex)")));
  }

  /** Two columns, or none. */
  private List<Integer> likelyEnds() {
    for (List<String> pair : LIKELY_ENDS) {
      for (String suffix : List.of("", "id")) {
        List<Integer> ends = both(pair.get(0) + suffix, pair.get(1) + suffix);
        if (!ends.isEmpty()) {
          return ends;
        }
      }
    }
    for (List<String> pair : END_WORDS) {
      for (String name : byName.keySet()) {
        List<Integer> ends = counterparts(name, pair.get(0), pair.get(1));
        if (!ends.isEmpty()) {
          return ends;
        }
      }
    }
    List<Integer> keys = IntStream.range(0, columns.size()).filter(this::isKey).boxed().toList();
    return keys.size() == 2 ? keys : List.of();
  }

  private List<Integer> counterparts(String name, String first, String second) {
    boolean before = name.startsWith(first);
    if (!before && !name.endsWith(first)) {
      return List.of();
    }
    String rest =
        before ? name.substring(first.length()) : name.substring(0, name.length() - first.length());
    return NO_VERTEX.matcher(rest).matches() && !rest.matches(".*(person|station|location)")
        ? List.of()
        : both(name, before ? second + rest : rest + second);
  }

  private List<Integer> both(String from, String to) {
    int start = byName.getOrDefault(from, -1);
    int end = byName.getOrDefault(to, -1);
    return start >= 0 && end >= 0 && start != end ? List.of(start, end) : List.of();
  }

  private boolean isKey(int index) {
    String key = columns.get(index).key();
    return Names.tableOfKey(key) != null
        && !IDS.contains(Names.normal(key))
        && !EDGE_IDS.contains(Names.normal(key));
  }

  /** The one column that is named after the file, as {@code baker_id} is in {@code bakers.csv}. */
  private int ownKey() {
    int[] own =
        IntStream.range(0, columns.size())
            .filter(i -> names.table().equals(Names.tableOfKey(columns.get(i).key())))
            .toArray();
    return own.length == 1 ? own[0] : -1;
  }

  private void finishEdges() {
    int label = findLabel();
    label = label < 0 && isGuess ? find(null, PREDICATES) : label;
    give(label, Role.LABEL, names.options().labelColumn, "--label-column");
    int id = find(null, EDGE_IDS);
    give(id, Role.ID, null, "");
    int lookalike = find(null, LABEL_LOOKALIKES);
    if (label < 0 && lookalike >= 0) {
      notes.add(
          quote(columns.get(lookalike).title())
              + " is read as a property; --label-column makes it the label");
    }
    if (id >= 0 && find(null, CAPTIONS) >= 0 && !isGuess) {
      notes.add(
          "is read as edges, since two columns are named like ends; --vertices reads it as vertices");
    }
  }

  private void finishVertices(Kind kind) {
    int named = find(names.options().idColumn, List.of());
    int usual = find(null, IDS);
    if (named >= 0) {
      keepAsId(named, "--id-column names it");
    } else if (usual >= 0) {
      isGuess = Names.normal(columns.get(usual).key()).matches("node|vertex");
      give(usual, Role.ID, null, "");
    } else if (kind == Kind.ANY) {
      guessId();
    }
    give(findLabel(), Role.LABEL, names.options().labelColumn, "--label-column");
  }

  private void guessId() {
    int id = ownKey();
    if (id < 0 && columns.size() > 1) {
      int first = columns.get(0).role() == Role.UNNAMED ? 1 : 0;
      // R's igraph knows a vertex by its name, in a table beside that of the edges.
      boolean isName = names.tables().size() > 1 && find(null, List.of("name")) == first;
      id =
          isName
                  || (isKey(first)
                      && IntStream.range(0, columns.size()).filter(this::isKey).count() == 1)
              ? first
              : -1;
    }
    if (id >= 0) {
      isGuess = true;
      keepAsId(id, "it is named like the table's key");
      notes.add(
          "the header's "
              + quote(columns.get(id).title())
              + " is read as the id of vertices; --id-column names another");
    }
  }

  private int findLabel() {
    String given = names.options().labelColumn;
    return find(given, ReadOptions.NO_COLUMN.equals(given) ? List.of() : LABELS);
  }

  /** A column such as "email" is also data that queries will ask for by its name. */
  private void keepAsId(int index, String reason) {
    columns.set(index, columns.get(index).withRole(Role.ID, columns.get(index).key(), reason));
  }

  private void give(int index, Role role, @Nullable String given, String flag) {
    if (index >= 0) {
      Column column = columns.get(index);
      columns.set(
          index,
          column.withRole(
              role, "", given != null && column.isNamed(given) ? flag + " names it" : USUAL));
    }
  }

  /** The first column without a role that has the given name, or else a usual one; or -1. */
  private int find(@Nullable String given, List<String> usual) {
    List<String> wanted = new ArrayList<>(usual);
    if (given != null) {
      wanted.add(0, Names.normal(given));
    }
    for (String name : wanted) {
      int index = byName.getOrDefault(name, -1);
      if (index >= 0 && columns.get(index).role() == Role.PROPERTY) {
        return index;
      }
    }
    return -1;
  }
}
