package io.stridegraph.benchmarks.forum;

import static org.apache.tinkerpop.gremlin.process.traversal.Order.desc;
import static org.apache.tinkerpop.gremlin.process.traversal.P.gt;
import static org.apache.tinkerpop.gremlin.process.traversal.P.gte;
import static org.apache.tinkerpop.gremlin.process.traversal.P.lt;
import static org.apache.tinkerpop.gremlin.process.traversal.P.neq;
import static org.apache.tinkerpop.gremlin.process.traversal.P.without;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Column;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/**
 * One question, in Gremlin and in Cypher.
 *
 * @param gremlin is given the name of a person, which a query over the whole graph ignores
 */
public record ForumQuery(
    String name, BiFunction<GraphTraversalSource, String, Traversal<?, ?>> gremlin, String cypher) {
  private static final int PEOPLE_ASKED = 10;
  private static final String ME = "MATCH (p:person {name:$x})";

  public static final List<ForumQuery> ALL =
      List.of(
          new ForumQuery(
              "profile",
              (g, x) ->
                  person(g, x)
                      .project("first", "age", "city", "friends")
                      .by("first")
                      .by("age")
                      .by(__.out("livesIn").values("name"))
                      .by(__.both("knows").count()),
              ME
                  + "-[:livesIn]->(c:city) OPTIONAL MATCH (p)-[:knows]-(f:person) RETURN p.first, p.age, c.name, count(f)"),
          new ForumQuery(
              "feed",
              (g, x) ->
                  person(g, x)
                      .both("knows")
                      .as("f")
                      .in("author")
                      .has("day", lt(3000))
                      .order()
                      .by("day", desc)
                      .by("serial")
                      .limit(20)
                      .project("friend", "serial", "day")
                      .by(__.select("f").values("name"))
                      .by("serial")
                      .by("day"),
              ME
                  + "-[:knows]-(f:person)<-[:author]-(m:message) WHERE m.day < 3000 RETURN f.name, m.serial, m.day ORDER BY m.day DESC, m.serial LIMIT 20"),
          new ForumQuery(
              "suggest",
              (g, x) ->
                  topTen(
                      person(g, x)
                          .as("me")
                          .both("knows")
                          .aggregate("f")
                          .both("knows")
                          .where(neq("me"))
                          .where(without("f"))
                          .groupCount()
                          .by("name")),
              ME
                  + "-[:knows]-(:person)-[:knows]-(s:person) WHERE s.name <> p.name AND NOT EXISTS { MATCH (p)-[:knows]-(s) } RETURN s.name, count(*) AS n ORDER BY n DESC, s.name LIMIT 10"),
          new ForumQuery(
              "wide-feed",
              (g, x) ->
                  person(g, x)
                      .as("me")
                      .repeat(__.both("knows"))
                      .emit()
                      .times(2)
                      .dedup()
                      .where(neq("me"))
                      .in("author")
                      .has("day", lt(3000))
                      .order()
                      .by("day", desc)
                      .by("serial")
                      .limit(20)
                      .project("serial", "author")
                      .by("serial")
                      .by(__.out("author").values("name")),
              ME
                  + "-[:knows*1..2]-(f:person) WHERE f.name <> p.name WITH DISTINCT f MATCH (f)<-[:author]-(m:message) WHERE m.day < 3000 WITH m.serial AS s, m.day AS d, f.name AS n ORDER BY d DESC, s LIMIT 20 RETURN s, n"),
          new ForumQuery(
              "also-liked",
              (g, x) ->
                  topTen(
                      person(g, x)
                          .out("likes")
                          .aggregate("mine")
                          .in("likes")
                          .out("likes")
                          .where(without("mine"))
                          .groupCount()
                          .by("serial")),
              ME
                  + "-[:likes]->(:message)<-[:likes]-(:person)-[:likes]->(m:message) WHERE NOT EXISTS { MATCH (p)-[:likes]->(m) } RETURN m.serial, count(*) AS n ORDER BY n DESC, m.serial LIMIT 10"),
          new ForumQuery(
              "threads",
              (g, x) ->
                  person(g, x)
                      .both("knows")
                      .in("author")
                      .until(__.not(__.out("replyOf")))
                      .repeat(__.out("replyOf"))
                      .in("holds")
                      .dedup()
                      .count(),
              ME
                  + "-[:knows]-(:person)<-[:author]-(m:message)-[:replyOf*0..30]->(:message)<-[:holds]-(f:forum) RETURN count(DISTINCT f.name)"),
          new ForumQuery(
              "backwards",
              (g, x) ->
                  g.V()
                      .hasLabel("message")
                      .has("length", gt(100))
                      .where(__.out("author").has("person", "name", x))
                      .count(),
              "MATCH (m:message)-[:author]->(p:person {name:$x}) WHERE m.length > 100 RETURN count(*)"),
          new ForumQuery(
              "stops",
              (g, x) ->
                  person(g, x)
                      .repeat(__.both("knows").simplePath())
                      .times(3)
                      .has("name", "person-7")
                      .path()
                      .by("name"),
              ME
                  + "-[:knows]-(a:person)-[:knows]-(b:person)-[:knows]-(z:person {name:'person-7'}) WHERE b.name <> p.name AND a.name <> z.name AND p.name <> z.name RETURN p.name, a.name, b.name, z.name"),
          new ForumQuery(
              "triangles",
              (g, x) ->
                  g.V()
                      .hasLabel("person")
                      .as("a")
                      .out("knows")
                      .out("knows")
                      .where(__.in("knows").as("a"))
                      .count(),
              "MATCH (a:person)-[:knows]->(b:person)-[:knows]->(c:person), (a)-[:knows]->(c) RETURN count(*)"),
          new ForumQuery(
              "friend-replies",
              (g, x) ->
                  g.V()
                      .hasLabel("message")
                      .match(
                          __.as("r").out("replyOf").as("m"),
                          __.as("r").out("author").as("a"),
                          __.as("m").out("author").as("b"),
                          __.as("a").both("knows").as("b"))
                      .count(),
              "MATCH (a:person)<-[:author]-(r:message)-[:replyOf]->(m:message)-[:author]->(b:person), (a)-[:knows]-(b) RETURN count(*)"),
          new ForumQuery(
              "top-authors",
              (g, x) ->
                  g.V()
                      .hasLabel("person")
                      .order()
                      .by(__.in("author").count(), desc)
                      .by("name")
                      .limit(10)
                      .project("name", "messages")
                      .by("name")
                      .by(__.in("author").count()),
              "MATCH (p:person)<-[:author]-(m:message) RETURN p.name, count(*) AS n ORDER BY n DESC, p.name LIMIT 10"),
          new ForumQuery(
              "by-country",
              (g, x) ->
                  g.V()
                      .hasLabel("message")
                      .group()
                      .by(__.out("author").out("livesIn").out("partOf").values("name"))
                      .by(__.values("length").sum())
                      .unfold(),
              "MATCH (m:message)-[:author]->(:person)-[:livesIn]->(:city)-[:partOf]->(c:country) RETURN c.name, sum(m.length)"),
          new ForumQuery(
              "new-tags",
              (g, x) ->
                  g.V()
                      .hasLabel("message")
                      .as("r")
                      .out("replyOf")
                      .out("tagged")
                      .as("t")
                      .select("r")
                      .out("tagged")
                      .where(neq("t"))
                      .count(),
              "MATCH (t:tag)<-[:tagged]-(:message)<-[:replyOf]-(:message)-[:tagged]->(u:tag) WHERE id(t) <> id(u) RETURN count(*)"),
          new ForumQuery(
              "kinds",
              (g, x) -> kinds(g),
              "MATCH (m:message) OPTIONAL MATCH (f:forum)-[:holds]->(m) RETURN CASE WHEN f.name IS NULL THEN 'reply' ELSE 'post' END AS k, count(*)"),
          new ForumQuery(
              "older-friends",
              (g, x) ->
                  g.V().hasLabel("person").as("a").both("knows").where(gt("a")).by("age").count(),
              "MATCH (a:person)-[:knows]-(b:person) WHERE b.age > a.age RETURN count(*)"),
          new ForumQuery(
              "popular",
              (g, x) ->
                  g.V()
                      .hasLabel("message")
                      .where(__.in("likes").count().is(gte(5)))
                      .group()
                      .by("lang")
                      .by(__.values("length").max())
                      .unfold(),
              "MATCH (m:message)<-[:likes]-(:person) WITH m, count(*) AS n WHERE n >= 5 RETURN m.lang, max(m.length)"));

  private static GraphTraversal<Vertex, Vertex> person(GraphTraversalSource g, String name) {
    return g.V().has("person", "name", name);
  }

  private static Traversal<?, ?> topTen(GraphTraversal<?, Map<Object, Long>> counts) {
    return counts.unfold().order().by(Column.values, desc).by(Column.keys).limit(10);
  }

  @SuppressWarnings("unchecked") // TinkerPop's varargs of a generic type.
  private static Traversal<?, ?> kinds(GraphTraversalSource g) {
    return g.V()
        .hasLabel("message")
        .groupCount()
        .by(__.coalesce(__.in("holds").constant("post"), __.constant("reply")))
        .unfold();
  }

  public boolean startsFromPerson() {
    return cypher.contains("$x");
  }

  /** How many inputs make a round. */
  public int inputs() {
    return startsFromPerson() ? PEOPLE_ASKED : 1;
  }

  /** The people who are asked about are spread evenly over all. */
  public static String personAsked(int input, double scale) {
    return "person-" + (2 * input + 1) * ForumGraph.people(scale) / (2 * PEOPLE_ASKED);
  }

  /**
   * What one row adds to the digest of an answer, given the sum of its columns' numbers or hash
   * codes.
   */
  public static long digestOfRow(long sum) {
    return Long.rotateLeft(sum * 0x9E3779B97F4A7C15L, 29);
  }
}
