package io.stridegraph.bulk.store;

import io.stridegraph.record.PropertyValue;
import java.util.List;

/** An edge without its id, between the addresses of two vertices. */
public record EdgeData(long from, long to, String label, List<PropertyValue> properties) {}
