package io.stridegraph.admin.check;

import io.stridegraph.record.ByteChain;
import io.stridegraph.record.Cell;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.PropertyCursor;
import io.stridegraph.record.PropertyValue;
import io.stridegraph.record.RecordFile;
import io.stridegraph.record.TokenKind;
import io.stridegraph.value.ByteReader;
import io.stridegraph.value.Values;

/** Every property and variable has a key, and a value that decodes to its last byte. */
final class PropertyCheck {
  private final Inspection inspection;

  private PropertyCheck(Inspection inspection) {
    this.inspection = inspection;
  }

  static void run(Inspection inspection) {
    PropertyCheck check = new PropertyCheck(inspection);
    check.checkList(Cell.VARIABLES, Inspection.METADATA, 0);
    for (ElementKind kind : ElementKind.values()) {
      inspection.forEachElement(
          kind,
          address -> check.checkList(Cell.properties(kind, address), kind.records(), address));
    }
  }

  private void checkList(Cell cell, RecordFile owners, long owner) {
    if (ByteChainCheck.claim(inspection, cell, owners, owner)) {
      inspection.decoding(owners, owner, "a property", () -> decodeList(cell, owners, owner));
    }
  }

  private void decodeList(Cell cell, RecordFile owners, long owner) {
    for (PropertyCursor cursor = PropertyCursor.of(inspection.pages(), cell); cursor.next(); ) {
      inspection.census().addSerial(cursor.serial());
      if (ByteChainCheck.claim(
          inspection, ByteChain.DYNAMIC, cursor.dynamicChain(), owners, owner)) {
        decode(cursor.property(this::requireKey));
      }
    }
  }

  /** Stands in for the name of a key, which does not matter here. */
  private String requireKey(int token) {
    if (!inspection.census().isToken(token, TokenKind.KEY)) {
      throw new IllegalArgumentException("token " + token + " is no key");
    }
    return "";
  }

  private static void decode(PropertyValue property) {
    decode(property.encoded());
    byte[] suppliedId = property.suppliedId();
    if (suppliedId != null) {
      decode(suppliedId);
    }
    property.meta().forEach(PropertyCheck::decode);
  }

  private static void decode(byte[] encoded) {
    ByteReader in = new ByteReader(encoded);
    Object unused = Values.read(in);
    if (in.hasRemaining()) {
      throw new IllegalArgumentException(in.remaining() + " bytes follow its value");
    }
  }
}
