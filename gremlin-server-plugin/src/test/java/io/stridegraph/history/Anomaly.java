package io.stridegraph.history;

/** What can be wrong with a history. The names with G are Adya's. */
public enum Anomaly {
  /** A cycle of overwrites. */
  G0,
  /** A read of what a failed transaction wrote. */
  G1A,
  /** A read of a state that its writer went on to change. */
  G1B,
  /** A cycle of overwrites and reads. */
  G1C,
  /** A cycle with one missed write, as in a lost update or a read from two snapshots. */
  G_SINGLE,
  /** A cycle with several missed writes, none right after another. Snapshots rule it out too. */
  G_NONADJACENT,
  /** Write skew: a cycle with two missed writes in a row. Snapshot isolation allows it. */
  G2,
  /** A committed append is not there at the end. */
  LOST_WRITE,
  /** Only some of a transaction's appends are there. */
  HALF_TRANSACTION,
  /** An upsert made a second element, or an append took effect twice. */
  DUPLICATE,
  /** A read fits no order of the appends, or holds a number that nobody appended. */
  INCOMPATIBLE_READ,
  /** A read contradicts what its own transaction read or wrote before. */
  INTERNAL
}
