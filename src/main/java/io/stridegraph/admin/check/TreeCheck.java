package io.stridegraph.admin.check;

import static io.stridegraph.page.StoreFile.INDEXES;

import io.stridegraph.admin.Damage;
import io.stridegraph.btree.BTree;
import io.stridegraph.btree.TreePages;
import io.stridegraph.error.CorruptStoreException;
import io.stridegraph.index.IndexCatalog;
import io.stridegraph.page.Page;

/** Every B+tree is well formed, and every page of the index file is in one tree, or free. */
final class TreeCheck {
  static final String NAME = "index pages";

  private final Inspection inspection;
  private final Marks reached;
  private final int end;

  private TreeCheck(Inspection inspection) {
    this.inspection = inspection;
    reached = inspection.newMarks();
    end = TreePages.end(inspection.pages());
  }

  static void run(Inspection inspection) {
    TreeCheck check = new TreeCheck(inspection);
    check.checkAll();
    check.reached.release();
  }

  private void checkAll() {
    int fixedEnd = TreePages.FIRST_ROOT + TreePages.FIXED_ROOTS;
    if (end < fixedEnd || end > Math.max(fixedEnd, inspection.store().cache().pageCount(INDEXES))) {
      inspection.report(INDEXES, Page.FIRST, "it counts " + end + " pages, which the file lacks");
      return;
    }
    for (int slot = 0; slot < TreePages.FIXED_ROOTS; slot++) {
      checkTree(BTree.fixed(slot));
    }
    if (inspection.findings().isClear(NAME)) {
      inspection.decoding(
          INDEXES, IndexCatalog.TREE.rootPage(), "the catalog", this::checkListedTrees);
    }
    try {
      TreePages.forEachFree(inspection.pages(), this::reach);
    } catch (CorruptStoreException e) {
      inspection.report(INDEXES, Damage.NOWHERE, e.finding());
    }
    if (inspection.findings().isClear(NAME)) {
      for (int page = TreePages.FIRST_ROOT; page < end; page++) {
        if (!reached.contains(page)) {
          inspection.report(INDEXES, page, "it is in no tree, and is not listed as free");
        }
      }
    }
  }

  private void checkListedTrees() {
    IndexCatalog.read(inspection.pages(), inspection.census()::name)
        .all()
        .forEach(index -> checkTree(index.tree()));
  }

  private void checkTree(BTree tree) {
    tree.verify(
        inspection.pages(),
        this::reach,
        finding -> inspection.report(INDEXES, Damage.NOWHERE, finding));
  }

  private void reach(int page) {
    if (page < TreePages.FIRST_ROOT || page >= end) {
      inspection.report(INDEXES, Damage.NOWHERE, "page " + page + " is named, and does not exist");
    } else if (!reached.add(page)) {
      inspection.report(INDEXES, page, "it has two uses");
    }
  }
}
