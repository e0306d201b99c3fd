package io.stridegraph.bulk.input;

/** What a reader may ask of the import that runs it, and tell it, from any thread. */
public interface ReadContext {
  ReadOptions options();

  /** Tells the user of a choice that was made for them. A note that repeats is shown once. */
  void note(InputFile file, String note);
}
