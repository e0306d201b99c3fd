package io.stridegraph.config;

/** Every setting of a graph. */
public enum Setting {
  DIRECTORY("directory", "", "The directory that holds the database. Required."),
  CREATE_IF_MISSING("createIfMissing", "true", "Whether opening creates a missing database."),
  READ_ONLY("readOnly", "false", "Refuses writes and changes no file."),
  CACHE_SIZE("cacheSize", "auto", "Heap for cached pages. auto is a quarter of the heap."),
  MAX_TRANSACTION_SIZE(
      "maxTransactionSize",
      "auto",
      "Heap for one transaction's uncommitted changes. auto is a quarter of the heap."),
  MAX_SNAPSHOT_SIZE(
      "maxSnapshotSize",
      "1g",
      "Old pages kept for open transactions, in the cache or on disk. Past it the oldest fails."),
  CHECKPOINT_SIZE("checkpointSize", "16m", "How much log is written between two checkpoints."),
  MAX_RETRIES("maxRetries", "100", "How often transact() runs again after a conflict."),
  ISOLATION(
      "isolation",
      "snapshot",
      "snapshot or serializable: whether what a transaction read is checked at its commit."),
  ALLOW_NULL_PROPERTY_VALUES(
      "allowNullPropertyValues",
      "false",
      "Whether null is stored as a value. If not, setting null removes the property."),
  DEFAULT_CARDINALITY(
      "defaultVertexPropertyCardinality",
      "single",
      "single, list or set: applies where a write names no cardinality."),
  MAX_QUERY_MEMORY(
      "maxQueryMemory",
      "auto",
      "Heap for what all running queries hold. Past it the largest fails. auto is a quarter of the heap."),
  COMPILER(
      "compiler",
      "true",
      "Whether queries are compiled. If not, they run as TinkerPop's own steps."),
  COLUMNS("columns", "true", "Whether read-optimised columns are built and used.");

  static final String PREFIX = "stride.";

  private final String key;
  private final String defaultValue;
  private final String description;

  Setting(String name, String defaultValue, String description) {
    this.key = PREFIX + name;
    this.defaultValue = defaultValue;
    this.description = description;
  }

  public String key() {
    return key;
  }

  public String defaultValue() {
    return defaultValue;
  }

  public String description() {
    return description;
  }
}
