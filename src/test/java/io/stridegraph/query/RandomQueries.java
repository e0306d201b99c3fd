package io.stridegraph.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/**
 * Makes nested traversals over a {@link RandomData} graph whose answers do not depend on the order
 * in which a provider keeps its elements. For that it follows what is known of the traversers, and
 * takes a limit or a first result only where Gremlin fixes which they are.
 */
final class RandomQueries {
  private enum Type {
    VERTEX,
    EDGE,
    NUMBER,
    TEXT,
    OTHER
  }

  /** What is known of the traversers at one point. */
  private static final class State {
    Type type = Type.VERTEX;
    Map<String, Type> labels = new TreeMap<>();
    List<Script.Piece> pieces = new ArrayList<>();

    /**
     * Whether their order is fixed, whether no two have one object, and whether there is at most
     * one.
     */
    boolean ordered;

    boolean distinct;
    boolean single;

    /** False once a step has picked among traversers that differ only in their history. */
    boolean hasHistory = true;

    boolean inLoop;
    int depth;

    State child() {
      State child = new State();
      child.type = type;
      child.labels = new TreeMap<>(labels);
      child.ordered = true;
      child.distinct = true;
      child.single = true;
      child.hasHistory = hasHistory;
      child.inLoop = inLoop;
      child.depth = depth + 1;
      return child;
    }

    Script script() {
      return new Script(pieces);
    }

    State add(String text, State... children) {
      pieces.add(new Script.Piece(text, Arrays.stream(children).map(State::script).toList()));
      return this;
    }

    void mapTo(Type other) {
      type = other;
      distinct = single;
    }

    void spreadTo(Type other) {
      type = other;
      ordered = false;
      distinct = false;
      single = false;
    }

    void reduceTo(Type other) {
      type = other;
      ordered = true;
      distinct = true;
      single = true;
      labels.clear();
    }

    void forget() {
      hasHistory = false;
      labels.clear();
    }

    boolean isElement() {
      return type == Type.VERTEX || type == Type.EDGE;
    }
  }

  /** A script, and whether the order of its results is fixed. */
  record Query(String source, Script script, boolean ordered) {
    String text() {
      return script.text(source);
    }
  }

  private static final int MAX_DEPTH = 3;

  private final Random random;
  private final int vertices;
  private final int maxHops;
  private int hopsLeft;
  private boolean hasSack;
  private final List<String> aggregates = new ArrayList<>();

  RandomQueries(Random random, int vertices, int maxHops) {
    this.random = random;
    this.vertices = vertices;
    this.maxHops = maxHops;
  }

  Query next() {
    hopsLeft = maxHops;
    hasSack = chance(10);
    aggregates.clear();
    State state = new State();
    int start = random.nextInt(8);
    state.type = start == 0 ? Type.EDGE : Type.VERTEX;
    state.add(
        start == 0
            ? "E()"
            : start == 1
                ? "V(" + id() + ")"
                : start == 2 ? "V(" + id() + "," + id() + "," + id() + ")" : "V()");
    state.distinct = start != 2;
    steps(state, 1 + random.nextInt(7));
    if (chance(8) && !aggregates.isEmpty()) {
      state.add("cap('" + aggregates.get(0) + "').unfold()").spreadTo(Type.OTHER);
    }
    return new Query(hasSack ? "g.withSack(1)" : "g", state.script(), state.ordered);
  }

  private boolean chance(int oneIn) {
    return random.nextInt(oneIn) == 0;
  }

  private String one(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private int id() {
    return chance(5) ? 0 : random.nextInt(vertices);
  }

  private void steps(State state, int count) {
    for (int i = 0; i < count; i++) {
      int before = state.pieces.size();
      for (int tries = 0; tries < 9 && state.pieces.size() == before; tries++) {
        switch (random.nextInt(12)) {
          case 0, 1, 2 -> move(state);
          case 3, 4 -> filter(state);
          case 5 -> label(state);
          case 6, 7 -> value(state);
          case 8 -> barrier(state);
          case 9 -> reduction(state);
          case 10 -> branch(state);
          default -> loop(state);
        }
      }
    }
  }

  private String hop(String suffix) {
    hopsLeft--;
    return one("out", "in", "both", "out")
        + suffix
        + "("
        + one("'x'", "'x'", "'y'", "'x','y'", hopsLeft-- > 1 ? one("", "'hub'") : "'y'")
            .transform(this::refund)
        + ")";
  }

  /** Only a hop that may reach the hub counts twice. */
  private String refund(String labels) {
    hopsLeft += labels.isEmpty() || labels.equals("'hub'") ? 0 : 1;
    return labels;
  }

  private void move(State state) {
    if (state.type == Type.EDGE) {
      String end = one("inV()", "outV()", "bothV()");
      state.add(end).mapTo(Type.VERTEX);
      if (end.equals("bothV()")) {
        state.spreadTo(Type.VERTEX);
      }
    } else if (state.type == Type.VERTEX && hopsLeft > 0) {
      boolean toEdges = chance(4);
      state.add(hop(toEdges ? "E" : "")).spreadTo(toEdges ? Type.EDGE : Type.VERTEX);
      if (toEdges && chance(2)) {
        filter(state);
        state.add("otherV()").mapTo(Type.VERTEX);
      }
    } else if (hopsLeft > 0 && chance(6)) {
      hopsLeft--;
      state
          .add("V().has('rank'," + random.nextInt(6) + ").hasLabel('b').hasId(lt(20))")
          .spreadTo(Type.VERTEX);
    }
  }

  private String numberTest() {
    int n = random.nextInt(6);
    return one(
        "eq(" + n + ")",
        "gt(" + n + ")",
        "lte(" + n + ")",
        "neq(" + n + ")",
        "within(1," + n + ",4.0d)",
        "between(1," + n + ")",
        "not(lt(" + n + "))",
        "lt(2.5d)",
        "gte(" + n + "L).or(eq(0))");
  }

  private String textTest() {
    String text = "'t" + random.nextInt(4) + "'";
    return one(
        "eq(" + text + ")",
        "gt(" + text + ")",
        "without(" + text + ",'t0')",
        "startingWith('t')",
        "regex('[12]')");
  }

  private String has(State state) {
    return one(
        "has('rank'," + numberTest() + ")",
        "has('rank'," + random.nextInt(6) + ")",
        "has('text'," + textTest() + ")",
        "has('mixed'," + numberTest() + ")",
        "has('text')",
        "hasNot('rank')",
        state.type == Type.EDGE
            ? "hasLabel('x')"
            : one(
                "hasLabel('a')",
                "hasLabel('b','c')",
                "hasId(" + id() + "," + (vertices + 1) + ")",
                "hasId(3,5,8)",
                "has('a','name','n" + id() + "')",
                "has('tags'," + textTest() + ")"));
  }

  private State anyChild(State parent) {
    State child = parent.child();
    int hops = hopsLeft;
    steps(child, child.depth > MAX_DEPTH ? 0 : 1 + random.nextInt(3));
    hopsLeft = hops;
    return child;
  }

  private String labelOf(State state, Type type) {
    List<String> fitting =
        state.labels.keySet().stream()
            .filter(label -> type == null || state.labels.get(label) == type)
            .toList();
    return fitting.isEmpty() ? null : "'" + fitting.get(random.nextInt(fitting.size())) + "'";
  }

  private void filter(State state) {
    String same = state.type == Type.OTHER ? null : labelOf(state, state.type);
    String vertex = labelOf(state, Type.VERTEX);
    switch (random.nextInt(11)) {
      case 0 -> state.add(one("filter(@)", "not(@)"), anyChild(state));
      case 1 -> state.add(one("or(@,@)", "and(@,@)"), anyChild(state), anyChild(state));
      case 2, 3 -> {
        if (same != null) {
          state.add(
              "where("
                  + one("eq", "neq", "lt", "gte")
                  + "("
                  + same
                  + "))"
                  + (state.isElement() && chance(2) ? ".by('rank')" : ""));
        }
      }
      case 4 -> {
        if (vertex != null && state.type == Type.VERTEX) {
          state.add(
              one(
                      "where(__.in('x').as(%s))",
                      "where(__.as(%s).both('x','y').has('rank',gt(1)))",
                      "where(__.not(__.both().as(%s)))",
                      "where(__.outE().inV().as(%s))")
                  .formatted(vertex));
        }
      }
      case 5 -> {
        if (state.hasHistory && state.type != Type.OTHER) {
          state.add(one("simplePath()", "simplePath()", "cyclicPath()"));
        }
      }
      case 6 -> {
        if (!aggregates.isEmpty()) {
          state.add("where(" + one("within", "without") + "('" + aggregates.get(0) + "'))");
        } else if (state.type == Type.VERTEX) {
          state.add("where(__.bothE('x').count().is(" + numberTest() + "))");
        }
      }
      default -> {
        if (state.type != Type.OTHER) {
          state.add(
              state.isElement()
                  ? has(state)
                  : "is(" + (state.type == Type.NUMBER ? numberTest() : textTest()) + ")");
        }
      }
    }
  }

  private void label(State state) {
    String known = labelOf(state, null);
    if (known == null || chance(2)) {
      String label = one("a", "b", "c");
      state.add("identity().as('" + label + "')").labels.put(label, state.type);
    } else if (chance(3) && state.labels.size() > 1) {
      state.add("select('" + String.join("','", state.labels.keySet()) + "')").mapTo(Type.OTHER);
      state.ordered &= state.single;
      if (chance(2)) {
        state.add("select(" + known + ")").mapTo(state.labels.get(known.replace("'", "")));
      }
    } else {
      state.ordered &= state.distinct;
      state.add("select(" + known + ")").mapTo(state.labels.get(known.replace("'", "")));
    }
  }

  /** A modulator with at most one result, or with a first one that is fixed. */
  private State by(State parent) {
    for (int tries = 0; tries < 3; tries++) {
      State child = anyChild(parent);
      if (!child.ordered && child.type != Type.OTHER && chance(2)) {
        child.add("order()").ordered = true;
      }
      if (child.ordered) {
        return child;
      }
    }
    State counting = anyChild(parent).add("count()");
    counting.reduceTo(Type.NUMBER);
    return counting;
  }

  private void value(State state) {
    boolean wasDistinct = state.distinct;
    switch (random.nextInt(12)) {
      case 0 -> state.add("project('p','q').by(@).by(@)", by(state), by(state)).mapTo(Type.OTHER);
      case 1 -> {
        State child = by(state);
        state.add("map(@)", child).mapTo(child.type);
      }
      case 2 -> {
        if (state.hasHistory) {
          state
              .add(one("path()", "path().by(__.constant(1)).by()", "path().count(local)"))
              .mapTo(Type.OTHER);
        }
      }
      case 3 -> state.add("constant(" + random.nextInt(3) + ")").mapTo(Type.NUMBER);
      case 4 -> {
        if (hasSack && state.hasHistory && state.isElement()) {
          state.add("sack(" + one("sum", "max", "assign") + ").by('rank')");
        } else if (hasSack && state.hasHistory) {
          state.add("sack()").mapTo(Type.NUMBER);
        } else if (state.inLoop) {
          state.add("filter(__.loops().is(lt(2)))");
        }
      }
      case 5 -> {
        State child = by(state);
        state.add("project('p').by(@).select('p')", child).mapTo(child.type);
      }
      default -> plainValue(state);
    }
    state.ordered &= wasDistinct || !state.hasHistory;
  }

  private void plainValue(State state) {
    if (state.isElement()) {
      switch (random.nextInt(8)) {
        case 0 -> state.add("label()").mapTo(Type.TEXT);
        case 1 -> state.add("id()").mapTo(Type.NUMBER);
        case 2 -> state.add("values('text')").mapTo(Type.TEXT);
        case 3 ->
            state
                .add(one("valueMap('rank','text')", "elementMap('rank')", "values('mixed')"))
                .mapTo(Type.OTHER);
        case 4 ->
            state.add(one("values('tags')", "properties('tags').value()")).spreadTo(Type.TEXT);
        default -> state.add("values('rank')").mapTo(Type.NUMBER);
      }
    } else if (state.type == Type.NUMBER) {
      state.add("math('_ * 2 + 1')").mapTo(Type.OTHER);
    } else if (state.type == Type.TEXT) {
      state.add(one("toUpper()", "concat('!')", "substring(1)")).mapTo(Type.TEXT);
    }
  }

  private void barrier(State state) {
    if (state.type == Type.OTHER && !state.ordered) {
      return;
    }
    int choice = random.nextInt(8);
    if (choice < 3 && state.type != Type.OTHER) {
      State key = by(state);
      boolean byKey = chance(2) && key.type != Type.OTHER;
      String first = state.isElement() && chance(2) ? ".by('rank'," + one("asc", "desc") + ")" : "";
      state.add(
                  "order()"
                      + first
                      + (byKey ? ".by(@," + one("asc", "desc") + ")" : "")
                      + (state.isElement() ? ".by(id)" : ".by(desc)"),
                  key)
              .ordered =
          true;
      if (!byKey) {
        state.pieces.set(
            state.pieces.size() - 1,
            new Script.Piece(state.pieces.get(state.pieces.size() - 1).text(), List.of()));
      }
      if (!state.distinct) {
        state.forget();
      }
    } else if (choice == 3 && state.type != Type.OTHER) {
      state.add("dedup()");
      if (!state.distinct) {
        state.forget();
      }
      state.distinct = true;
    } else if (choice == 4 && state.depth == 0) {
      String key = "all" + aggregates.size();
      aggregates.add(key);
      state.add(chance(2) ? "aggregate('" + key + "')" : "barrier().aggregate('" + key + "')")
              .ordered &=
          state.distinct;
    }
    if (state.ordered && (state.distinct || !state.hasHistory) && chance(2)) {
      state.add(one("limit(1)", "limit(3)", "range(1,4)", "skip(2)", "tail(2)", "limit(0)"));
    }
  }

  private void reduction(State state) {
    if (state.inLoop) {
      return;
    }
    Type type = state.type;
    switch (random.nextInt(9)) {
      case 0 -> state.add(one("count()", "limit(4).count()")).reduceTo(Type.NUMBER);
      case 1, 2 -> {
        if (type == Type.NUMBER) {
          String reducer = one("sum()", "min()", "max()", "mean()");
          state.add(reducer).reduceTo(reducer.equals("mean()") ? Type.OTHER : Type.NUMBER);
        }
      }
      case 3 -> state.add("groupCount().by(@)", by(state)).reduceTo(Type.OTHER);
      case 4 -> {
        String values =
            !state.isElement()
                ? "count()"
                : one(
                    "count()",
                    "values('rank').sum()",
                    "values('text').max()",
                    "values('rank').order().fold()",
                    "dedup().count()",
                    "label().groupCount()",
                    "order().by(id)",
                    "order().by(id).limit(2).id().fold()");
        state.add("group().by(@).by(__." + values + ")", by(state)).reduceTo(Type.OTHER);
      }
      case 5 -> {
        if (state.ordered) {
          state.add("fold()").reduceTo(Type.OTHER);
        }
      }
      case 6 -> {
        state.add("fold().unfold()").reduceTo(type);
        state.spreadTo(type);
        state.forget();
      }
      case 7 -> {
        if (state.hasHistory) {
          state.add("tree()").reduceTo(Type.OTHER);
        }
      }
      default -> {
        if (state.type == Type.TEXT || state.type == Type.NUMBER) {
          state
              .add("groupCount().unfold().order().by(values,desc).by(keys).limit(2)")
              .reduceTo(Type.OTHER);
          state.single = false;
          state.forget();
        }
      }
    }
  }

  /** An arm of a union gets all traversers at once, so their order is not its own to rely on. */
  private State arm(State parent, boolean global) {
    State child = parent.child();
    if (global) {
      child.ordered = false;
      child.distinct = false;
      child.single = false;
    }
    steps(child, child.depth > MAX_DEPTH ? 0 : 1 + random.nextInt(2));
    return child;
  }

  private void branch(State state) {
    int choice = random.nextInt(7);
    boolean global = choice >= 3;
    State first = arm(state, global);
    State second =
        choice == 0 || choice == 1 ? first : choice == 3 ? state.child() : arm(state, global);
    if (choice == 3
        && first
            .script()
            .text("")
            .matches(
                ".*(dedup|limit|range|skip|tail|order|count|Count|fold|sum|min|max|mean|tree|group).*")) {
      return;
    }
    switch (choice) {
      case 0 -> state.add("local(@)", first);
      case 1 -> state.add("flatMap(@)", first);
      case 2 -> state.add("coalesce(@,@)", first, second);
      case 3 -> state.add("optional(@)", first);
      case 4 -> state.add("union(@,@)", first, second);
      case 5 -> state.add("choose(@,@,@)", anyChild(state), first, second);
      default -> state.add("choose(@).option(1,@).option(gt(2),@)", by(state), first, second);
    }
    Type type =
        first.type == second.type && (choice != 6 || first.type == state.type)
            ? first.type
            : Type.OTHER;
    boolean keepsOrder =
        state.ordered && state.distinct && !global && first.ordered && second.ordered;
    state.spreadTo(type);
    state.ordered = keepsOrder;
    if (choice != 1 && choice != 2) {
      state.hasHistory &= first.hasHistory && second.hasHistory;
      Map<String, Type> before = new TreeMap<>(state.labels);
      state.labels = new TreeMap<>(first.labels);
      state
          .labels
          .entrySet()
          .removeIf(
              label ->
                  second.labels.get(label.getKey()) != label.getValue()
                      || (choice == 6 && before.get(label.getKey()) != label.getValue()));
    }
    if (keepsOrder) {
      state.forget();
    }
  }

  private void loop(State state) {
    if (state.type != Type.VERTEX || hopsLeft < 2) {
      return;
    } else if (chance(4)) {
      match(state);
      return;
    }
    hopsLeft -= 2;
    State body = state.child();
    body.inLoop = true;
    body.add(
            one(
                "out('x')",
                "both('y')",
                "outE('x').inV()",
                "union(__.out('y'),__.in('x'))",
                "out('x').as('r')"))
        .spreadTo(Type.VERTEX);
    State test = body.child();
    if (chance(2)) {
      filter(body);
    }
    if (chance(5) && !state.inLoop && body.pieces.size() == 1) {
      body.add(one("dedup()", "order().by(id).limit(2)")).forget();
    }
    test.labels = body.hasHistory ? test.labels : new TreeMap<>();
    test.hasHistory = body.hasHistory;
    filter(test);

    String stop =
        one(
            "times(" + random.nextInt(3) + ")",
            "times(2)",
            "until(__.or(__.loops().is(gte(2)),@))");
    String emit = one("", "", "emit()", "emit(@)");
    List<String> parts = new ArrayList<>(List.of("repeat(@)"));
    List<State> children = new ArrayList<>(List.of(body));
    for (String part : emit.isEmpty() ? List.of(stop) : List.of(stop, emit)) {
      boolean first = chance(3);
      parts.add(first ? 0 : parts.size(), part);
      if (part.contains("@")) {
        children.add(first ? 0 : children.size(), test);
      }
    }
    state
        .add(
            "identity()." + String.join(".", parts) + ".identity()", children.toArray(State[]::new))
        .spreadTo(Type.VERTEX);
    if (!body.hasHistory) {
      state.forget();
    }
  }

  private void match(State state) {
    if (state.depth > 0 || state.script().text("").contains("match")) {
      return;
    }
    hopsLeft -= 2;
    List<String> patterns =
        new ArrayList<>(
            List.of(
                "__.as('m').out('x').as('n')", "__.as('" + one("m", "n") + "').both('y').as('o')"));
    patterns.add(
        one(
            "__.as('n').both('x','y').as('o')",
            "__.as('o')." + has(state),
            "__.where('n',neq('o'))",
            "__.as('n').in('x').count().as('k')",
            "__.not(__.as('m').out('x').as('o'))"));
    Collections.shuffle(patterns, random);
    state
        .add(
            "identity().as('m').match("
                + String.join(",", patterns)
                + ").select('"
                + one("n", "o")
                + "')")
        .spreadTo(Type.VERTEX);
    state.hasHistory = false;
  }
}
