package io.stridegraph.error;

import java.nio.file.Path;

/** The database was written in a format that this version cannot read. */
public final class UnsupportedFormatException extends StrideException {
  private static final long serialVersionUID = 1L;

  public UnsupportedFormatException(Path file, int found, int supported) {
    super(
        file
            + " has format version "
            + found
            + ", which is newer than version "
            + supported
            + " that this Stride reads. Nothing was changed. Open it with a newer Stride.");
  }
}
