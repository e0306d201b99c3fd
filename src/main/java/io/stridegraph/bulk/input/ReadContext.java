package io.stridegraph.bulk.input;

/** What a reader may ask of the import that runs it, and tell it. */
public interface ReadContext {
  ReadOptions options();

  /** Ends the import with an error, or returns if bad rows are being skipped. */
  void reject(Origin origin, long line, String problem);

  /** Tells the user of a choice that was made for them. A note that repeats is shown once. */
  void note(InputFile file, String note);
}
