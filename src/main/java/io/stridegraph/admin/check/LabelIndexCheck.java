package io.stridegraph.admin.check;

import io.stridegraph.btree.BTreeCursor;
import io.stridegraph.index.LabelIndex;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.StoreFile;
import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Elements;
import io.stridegraph.record.TokenKind;
import io.stridegraph.record.Tokens;

/** The label index lists and counts each vertex and edge under its label, and nothing else. */
final class LabelIndexCheck {
  private final Inspection inspection;
  private final PageReader pages;
  private final Census census;

  private LabelIndexCheck(Inspection inspection) {
    this.inspection = inspection;
    pages = inspection.pages();
    census = inspection.census();
  }

  static void run(Inspection inspection) {
    LabelIndexCheck check = new LabelIndexCheck(inspection);
    if (check.entriesAreWellFormed()) {
      for (ElementKind kind : ElementKind.values()) {
        check.check(kind);
      }
    }
  }

  private boolean entriesAreWellFormed() {
    for (BTreeCursor entry = LabelIndex.TREE.ascending(pages, new byte[0], null); entry.next(); ) {
      if (entry.keyLength() != Tokens.BYTES + Address.BYTES || entry.value().length != Long.BYTES) {
        report("an entry has the wrong length");
        return false;
      }
      int label = (int) (entry.keySuffix(Long.BYTES) >>> Address.BITS);
      if (!census.isToken(label, TokenKind.VERTEX_LABEL)
          && !census.isToken(label, TokenKind.EDGE_LABEL)) {
        report("it has an entry for token " + label + ", which is no label");
        return false;
      }
    }
    return true;
  }

  private void check(ElementKind kind) {
    long listed = 0;
    for (int label = 1; label <= census.lastToken(); label++) {
      if (census.isToken(label, kind.labelKind())) {
        listed += checkLabel(kind, label);
        inspection.step(listed, census.elements(kind));
      }
    }
    if (listed != census.elements(kind)) {
      inspection.forEachElement(
          kind,
          address -> {
            if (!LabelIndex.contains(pages, Elements.label(pages, kind, address), address)) {
              inspection.report(kind.records(), address, "it is missing from the label index");
            }
          });
    }
  }

  /** Returns how many elements are rightly listed. */
  private long checkLabel(ElementKind kind, int label) {
    long count = LabelIndex.count(pages, label);
    if (count != census.withLabel(label)) {
      report(
          "the count for label token %d is %d, and there are %d"
              .formatted(label, count, census.withLabel(label)));
    }
    long listed = 0;
    LabelIndex.Cursor cursor = new LabelIndex.Cursor(pages, label, 0);
    for (long address = cursor.next(); address != Address.NONE; address = cursor.next()) {
      if (inspection.isElement(kind, address) && Elements.label(pages, kind, address) == label) {
        listed++;
      } else {
        report(
            "%s record %d is listed under label token %d, which it does not have"
                .formatted(kind.noun(), address, label));
      }
    }
    return listed;
  }

  private void report(String finding) {
    inspection.report(StoreFile.INDEXES, LabelIndex.TREE.rootPage(), finding);
  }
}
