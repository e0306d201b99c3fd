package io.stridegraph.benchmarks.harness;

import java.util.Locale;

/** A database under measurement. */
public enum Engine {
  STRIDE("Stride", "stride"),
  TINKERGRAPH("TinkerGraph", "stride"),
  NEO4J("Neo4j", "neo4j"),
  JANUSGRAPH("JanusGraph", "janusgraph"),
  KUZU("Kuzu", "kuzu");

  private final String title;
  private final String module;

  Engine(String title, String module) {
    this.title = title;
    this.module = module;
  }

  public String title() {
    return title;
  }

  /** The folder under benchmarks/ whose class path this engine runs on. */
  String module() {
    return module;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
