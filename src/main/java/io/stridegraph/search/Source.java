package io.stridegraph.search;

import io.stridegraph.record.PropertyValue;
import java.util.List;

/** What the elements of one state of the graph hold for one index. */
public interface Source {
  /** The values for the index's keys. There are none if the slot has no element of the index. */
  List<PropertyValue> values(long address);
}
