package io.stridegraph.record;

import io.stridegraph.page.PageReader;
import io.stridegraph.page.PageWriter;

/** The chain of group records of a dense vertex, in rising order of label token. */
public final class Groups {
  private Groups() {}

  /** Returns the group of a label, or NONE. */
  public static long find(PageReader pages, long vertex, int label) {
    long group = first(pages, vertex);
    while (group != Address.NONE) {
      byte[] page = GroupRecord.FILE.read(pages, group);
      int at = GroupRecord.FILE.offset(group);
      if (GroupRecord.label(page, at) >= label) {
        return GroupRecord.label(page, at) == label ? group : Address.NONE;
      }
      group = RecordPool.next(page, at);
    }
    return Address.NONE;
  }

  public static long findOrAdd(PageWriter pages, long vertex, int label) {
    long group = find(pages, vertex, label);
    if (group != Address.NONE) {
      return group;
    }
    long previous = before(pages, vertex, label);
    long next = previous == Address.NONE ? first(pages, vertex) : next(pages, previous);
    group = GroupRecord.POOL.allocate(pages, 1);
    byte[] page = GroupRecord.FILE.write(pages, group);
    GroupRecord.setLabel(page, GroupRecord.FILE.offset(group), label);
    RecordPool.setNext(page, GroupRecord.FILE.offset(group), next);
    point(pages, vertex, previous, group);
    return group;
  }

  static void remove(PageWriter pages, long vertex, long group) {
    long previous = before(pages, vertex, label(pages, group));
    point(pages, vertex, previous, GroupRecord.POOL.free(pages, group));
  }

  /** The last group with a lower label, or NONE. */
  private static long before(PageReader pages, long vertex, int label) {
    long previous = Address.NONE;
    long group = first(pages, vertex);
    while (group != Address.NONE && label(pages, group) < label) {
      previous = group;
      group = next(pages, group);
    }
    return previous;
  }

  private static void point(PageWriter pages, long vertex, long previous, long group) {
    if (previous == Address.NONE) {
      VertexRecord.setFirstGroup(
          VertexRecord.FILE.write(pages, vertex), VertexRecord.FILE.offset(vertex), group);
    } else {
      RecordPool.setNext(
          GroupRecord.FILE.write(pages, previous), GroupRecord.FILE.offset(previous), group);
    }
  }

  static long first(PageReader pages, long vertex) {
    return VertexRecord.firstGroup(
        VertexRecord.FILE.read(pages, vertex), VertexRecord.FILE.offset(vertex));
  }

  private static long next(PageReader pages, long group) {
    return RecordPool.next(GroupRecord.FILE.read(pages, group), GroupRecord.FILE.offset(group));
  }

  private static int label(PageReader pages, long group) {
    return GroupRecord.label(GroupRecord.FILE.read(pages, group), GroupRecord.FILE.offset(group));
  }
}
