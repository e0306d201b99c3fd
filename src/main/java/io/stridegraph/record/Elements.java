package io.stridegraph.record;

import io.stridegraph.page.PageReader;
import io.stridegraph.page.PageWriter;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Creates, identifies and erases vertex and edge records. Chains and indexes are the caller's. */
public final class Elements {
  private Elements() {}

  public static boolean exists(PageReader pages, ElementKind kind, long ref) {
    byte[] page = kind.peek(pages, Ref.address(ref));
    int at = kind.offset(Ref.address(ref));
    return ElementRecord.isInUse(page, at)
        && ElementRecord.generation(page, at) == Ref.generation(ref);
  }

  public static boolean isInUse(PageReader pages, ElementKind kind, long address) {
    return ElementRecord.isInUse(kind.peek(pages, address), kind.offset(address));
  }

  /** Whether a slot is neither in use nor retired. */
  public static boolean isReusable(PageReader pages, ElementKind kind, long address) {
    return isAvailable(pages, kind, Ref.of(address, Ref.MAX_GENERATION));
  }

  /** The ref of the element at an address, or of the next one if the slot is free. */
  public static long ref(PageReader pages, ElementKind kind, long address) {
    return Ref.of(
        address, ElementRecord.generation(kind.peek(pages, address), kind.offset(address)));
  }

  public static int label(PageReader pages, ElementKind kind, long address) {
    return ElementRecord.label(kind.peek(pages, address), kind.offset(address));
  }

  /** Whether a new element may have this ref: its slot is free and has never had its generation. */
  public static boolean isAvailable(PageReader pages, ElementKind kind, long ref) {
    byte[] page = kind.peek(pages, Ref.address(ref));
    int at = kind.offset(Ref.address(ref));
    return !ElementRecord.isInUse(page, at)
        && !ElementRecord.isRetired(page, at)
        && ElementRecord.generation(page, at) <= Ref.generation(ref);
  }

  /** The id of an element for which none was supplied. */
  public static long generatedId(long ref, long idBase) {
    return Ref.of((Ref.address(ref) + idBase) & Address.MASK, Ref.generation(ref));
  }

  /** The ref that would have this generated id. */
  public static long refOfGeneratedId(long id, long idBase) {
    return generatedId(id, -idBase);
  }

  public static Object id(PageReader pages, ElementKind kind, long address) {
    Object supplied = IdCell.read(pages, kind, address);
    return Objects.requireNonNullElseGet(
        supplied, () -> generatedId(ref(pages, kind, address), kind.idBase().get(pages)));
  }

  /** Puts an element without edges or properties into a slot that is available. */
  public static void create(
      PageWriter pages, ElementKind kind, long ref, int label, @Nullable Object suppliedId) {
    long address = Ref.address(ref);
    FreeSlots.of(kind).take(pages, address);
    ElementRecord.setInUse(
        kind.write(pages, address), kind.offset(address), Ref.generation(ref), label);
    if (suppliedId != null) {
      IdCell.write(pages, kind, address, suppliedId);
    }
  }

  /** Frees an element that is in no chain and heads none, with its properties and id. */
  public static void erase(PageWriter pages, ElementKind kind, long address) {
    PropertyLists.release(pages, Cell.properties(kind, address));
    Cell.suppliedId(kind, address).release(pages);
    byte[] page = kind.write(pages, address);
    int at = kind.offset(address);
    int generation = ElementRecord.generation(page, at);
    Arrays.fill(page, at, at + kind.records().recordBytes(), (byte) 0);
    ElementRecord.setFreeAfter(page, at, generation);
    if (!ElementRecord.isRetired(page, at)) {
      FreeSlots.of(kind).set(pages, address, true);
    }
  }
}
