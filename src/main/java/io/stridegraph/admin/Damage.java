package io.stridegraph.admin;

/**
 * One thing that is wrong in a database.
 *
 * @param check the name of the check that found it, such as {@code edge chains}
 * @param file the name of the file, within the database's directory
 * @param page the number of the page in that file, or {@link #NOWHERE}
 * @param record the address of the record in that file, or {@link #NOWHERE}
 * @param repairable whether it lies in derived data, which a repair rebuilds
 */
public record Damage(
    String check, String file, long page, long record, String finding, boolean repairable) {
  /** Stands for the page or record of damage that is not confined to one. */
  public static final long NOWHERE = -1;

  /** One line, such as {@code edges.db, page 3, record 97: ... [edge chains]}. */
  @Override
  public String toString() {
    return file
        + (page == NOWHERE ? "" : ", page " + page)
        + (record == NOWHERE ? "" : ", record " + record)
        + ": %s [%s]".formatted(finding, check);
  }
}
