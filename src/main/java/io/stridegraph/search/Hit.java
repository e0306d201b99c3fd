package io.stridegraph.search;

/** An element that a search found. A higher score is better. */
public record Hit(long address, double score) {}
