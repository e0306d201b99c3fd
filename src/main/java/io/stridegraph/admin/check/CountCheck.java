package io.stridegraph.admin.check;

import io.stridegraph.record.Counter;
import io.stridegraph.record.ElementKind;

/** The numbers in the metadata record agree with the records. */
final class CountCheck {
  private CountCheck() {}

  static void run(Inspection inspection) {
    Census census = inspection.census();
    for (ElementKind kind : ElementKind.values()) {
      expect(inspection, kind.noun() + " records in use", kind.count(), census.elements(kind));
    }
    long lastSerial = Counter.LAST_PROPERTY_SERIAL.get(inspection.pages());
    if (lastSerial < census.lastSerial()) {
      inspection.reportMetadata(
          "the last vertex property is said to be number %d, and number %d exists"
              .formatted(lastSerial, census.lastSerial()));
    }
  }

  static void expect(Inspection inspection, String what, Counter counter, long counted) {
    long stored = counter.get(inspection.pages());
    if (stored != counted) {
      inspection.reportMetadata(
          "the count of %s is %d, and there are %d".formatted(what, stored, counted));
    }
  }
}
