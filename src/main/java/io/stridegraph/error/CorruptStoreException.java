package io.stridegraph.error;

/** A file of the database does not hold what was written to it. */
public final class CorruptStoreException extends StrideException {
  private static final long serialVersionUID = 1L;

  private final String file;
  private final String finding;

  /** Reports what was found in a file, such as {@code page 7 has checksum 1, expected 2}. */
  public CorruptStoreException(String file, String finding) {
    super(
        file
            + " is damaged: "
            + finding
            + ". Run `stride check` to see the extent, or restore a backup.");
    this.file = file;
    this.finding = finding;
  }

  public String file() {
    return file;
  }

  public String finding() {
    return finding;
  }
}
