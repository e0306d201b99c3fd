package io.stridegraph.column;

/** A range's columns in memory, ready to be stored. The fields are those of {@link RangePage}. */
record BuiltRange(ExtentWriter extent, int directory, byte[] states, int cost, int skipped) {}
