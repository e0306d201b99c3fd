package io.stridegraph.admin;

import static io.stridegraph.admin.Stores.FIRST_EDGE;
import static io.stridegraph.admin.Stores.FIRST_PERSON;
import static io.stridegraph.admin.Stores.FREE_VERTEX;
import static io.stridegraph.admin.Stores.HUB;
import static io.stridegraph.admin.Stores.LAST_PERSON;
import static io.stridegraph.record.ElementKind.EDGE;
import static io.stridegraph.record.ElementKind.VERTEX;

import io.stridegraph.btree.BTree;
import io.stridegraph.btree.BTreeCursor;
import io.stridegraph.index.IdIndex;
import io.stridegraph.index.IndexCatalog;
import io.stridegraph.index.LabelIndex;
import io.stridegraph.page.Page;
import io.stridegraph.page.PageWriter;
import io.stridegraph.page.StoreFile;
import io.stridegraph.record.Address;
import io.stridegraph.record.Backlinks;
import io.stridegraph.record.ByteChain;
import io.stridegraph.record.Cell;
import io.stridegraph.record.Counter;
import io.stridegraph.record.EdgeRecord;
import io.stridegraph.record.ElementRecord;
import io.stridegraph.record.Elements;
import io.stridegraph.record.FreeSlots;
import io.stridegraph.record.GroupRecord;
import io.stridegraph.record.RecordFile;
import io.stridegraph.record.RecordPool;
import io.stridegraph.record.Side;
import io.stridegraph.record.Tokens;
import io.stridegraph.record.VertexRecord;
import io.stridegraph.value.Values;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;

/**
 * Damage that leaves every checksum right, as a bug would, to the database of {@link Stores}.
 *
 * @param check the check that must find it
 * @param finding part of what that check must say
 */
record Tampering(String check, String finding, Consumer<PageWriter> change) {
  static List<Tampering> ofDerivedData() {
    return List.of(
        new Tampering(
            "edge chains",
            "edges-backlinks.db, page 1, record 1: the previous edge",
            pages -> Backlinks.setPrevious(pages, FIRST_EDGE, Side.IN, 77)),
        edge(
            "edge chains",
            "edge record 1, which is in it already",
            (page, at) -> EdgeRecord.setNext(page, at, Side.OUT, FIRST_EDGE)),
        edge(
            "edge chains",
            "record 99999, which is not in use",
            (page, at) -> EdgeRecord.setNext(page, at, Side.IN, 99_999)),
        person(
            "edge chains",
            "not in the chain of its in-vertex",
            (page, at) -> VertexRecord.setFirstEdge(page, at, Side.IN, Address.NONE)),
        person(
            "edge chains",
            "which belongs to vertex record 1",
            (page, at) -> VertexRecord.setFirstEdge(page, at, Side.OUT, FIRST_EDGE)),
        person(
            "edge chains",
            "vertices.db, page 1, record 2: its in-degree is 9",
            (page, at) -> VertexRecord.setDegree(page, at, Side.IN, 9)),
        group(
            "edge chains",
            "groups.db, page 1, record 1: its out-degree is 1,",
            (page, at) -> GroupRecord.setDegree(page, at, Side.OUT, 1)),
        group(
            "edge chains",
            "another label than its group",
            (page, at) -> GroupRecord.setLabel(page, at, 1)),
        group(
            "edge chains",
            "group 1, which is reached twice",
            (page, at) -> RecordPool.setNext(page, at, 1)),
        new Tampering("free groups", "has no owner", pages -> GroupRecord.POOL.allocate(pages, 1)),
        new Tampering(
            "free lists",
            "has no owner",
            pages -> Counter.FIRST_FREE_DYNAMIC.set(pages, Address.NONE)),
        new Tampering(
            "free lists",
            "properties.db, page 1, record 1: it is in use, and listed as free",
            pages -> Counter.FIRST_FREE_PROPERTY.set(pages, 1)),
        new Tampering(
            "free slots",
            "vertex record 1 is marked as free",
            pages -> FreeSlots.of(VERTEX).set(pages, HUB, true)),
        new Tampering(
            "free slots",
            "is free, and not marked so",
            pages -> FreeSlots.of(VERTEX).set(pages, FREE_VERTEX, false)),
        new Tampering(
            "counts", "is 401, and there are 400", pages -> Counter.EDGE_COUNT.add(pages, 1)),
        new Tampering(
            "counts", "last vertex property", pages -> Counter.LAST_PROPERTY_SERIAL.set(pages, 3)),
        new Tampering(
            "free lists",
            "the count of free records of dynamic.db",
            pages -> Counter.FREE_DYNAMIC.add(pages, 1)),
        new Tampering(
            "property indexes",
            "index 'vertex' lacks an entry for vertex p0",
            pages -> removeFirst(pages, index(pages, "vertex"))),
        new Tampering(
            "property indexes",
            "index 'edge' has an entry that",
            pages -> index(pages, "edge").put(pages, new byte[9], new byte[0])),
        new Tampering("property indexes", "differs from the definitions", Tampering::loseAnIndex),
        new Tampering(
            "columns",
            "column-ranges.db, page 1",
            pages ->
                Arrays.fill(
                    pages.write(StoreFile.COLUMNS, Page.FIRST), Page.BODY, Page.SIZE, (byte) 1)),
        new Tampering("index pages", "is in no tree", BTree::create),
        new Tampering(
            "index pages",
            "indexes.db",
            pages -> pages.write(StoreFile.INDEXES, LabelIndex.TREE.rootPage())[Page.BODY + 2]++),
        new Tampering(
            "id index",
            "record 2: its id is missing",
            pages -> IdIndex.of(VERTEX).remove(pages, FIRST_PERSON)),
        new Tampering(
            "id index",
            "edge record 1, which does not have it",
            pages -> IdIndex.of(EDGE).add(pages, "stray", FIRST_EDGE)),
        new Tampering(
            "label index",
            "record 1: it is missing from the label index",
            pages -> flipLabel(pages, HUB)),
        new Tampering(
            "label index", "which it does not have", pages -> flipLabel(pages, FIRST_PERSON)));
  }

  static List<Tampering> ofRecords() {
    return List.of(
        new Tampering(
            "extents", "the file has room for", pages -> Counter.LAST_EDGE.set(pages, 1L << 39)),
        new Tampering(
            "extents",
            "it is written, and the last record is 7",
            pages -> Counter.LAST_VERTEX.set(pages, 7)),
        new Tampering(
            "tokens",
            "record 2: its name is not text",
            pages -> Tokens.nameCell(2).write(pages, Values.encode(5))),
        person(
            "vertices",
            "token 999 is no vertex label",
            (page, at) -> ElementRecord.setInUse(page, at, 0, 999)),
        person("vertices", "marked as free, but is not empty", (page, at) -> page[at + 1] = 0),
        new Tampering(
            "vertices",
            "its id is no whole number",
            pages -> Cell.suppliedId(VERTEX, FIRST_PERSON).write(pages, Values.encode(1.5))),
        edge(
            "edges",
            "edges.db, page 1, record 1: its in-vertex is record 202, which is not in use",
            (page, at) -> EdgeRecord.setVertex(page, at, Side.IN, FREE_VERTEX)),
        new Tampering(
            "properties",
            "a property cannot be decoded",
            pages -> Cell.properties(EDGE, FIRST_EDGE).write(pages, new byte[] {16, 99})),
        new Tampering(
            "properties",
            "token 1 is no key",
            pages -> Cell.properties(EDGE, FIRST_EDGE).write(pages, new byte[] {8, 1, 0})),
        record(
            "properties",
            "record 1 of dynamic.db, which is reached twice",
            ByteChain.DYNAMIC.pool().records(),
            1,
            (page, at) -> RecordPool.setNext(page, at, 1)),
        new Tampering(
            "id index",
            "has the same id",
            pages -> Cell.suppliedId(VERTEX, LAST_PERSON).write(pages, Values.encode("p0"))));
  }

  private static BTree index(PageWriter pages, String name) {
    return Objects.requireNonNull(IndexCatalog.read(pages, String::valueOf).named(name)).tree();
  }

  private static void loseAnIndex(PageWriter pages) {
    index(pages, "edge").destroy(pages);
    IndexCatalog.TREE.remove(pages, Values.encode("edge"));
  }

  private static void removeFirst(PageWriter pages, BTree tree) {
    BTreeCursor entries = tree.ascending(pages, new byte[0], null);
    entries.next();
    tree.remove(pages, entries.key());
  }

  private static void flipLabel(PageWriter pages, long vertex) {
    LabelIndex.Updates labels = new LabelIndex.Updates(pages);
    labels.remove(VERTEX, Elements.label(pages, VERTEX, HUB), vertex);
    labels.flush();
  }

  private static Tampering edge(String check, String finding, ObjIntConsumer<byte[]> change) {
    return record(check, finding, EdgeRecord.FILE, FIRST_EDGE, change);
  }

  private static Tampering person(String check, String finding, ObjIntConsumer<byte[]> change) {
    return record(check, finding, VertexRecord.FILE, FIRST_PERSON, change);
  }

  private static Tampering group(String check, String finding, ObjIntConsumer<byte[]> change) {
    return record(check, finding, GroupRecord.FILE, 1, change);
  }

  private static Tampering record(
      String check,
      String finding,
      RecordFile records,
      long address,
      ObjIntConsumer<byte[]> change) {
    return new Tampering(
        check,
        finding,
        pages -> change.accept(records.write(pages, address), records.offset(address)));
  }

  @Override
  public String toString() {
    return check + ": " + finding;
  }
}
