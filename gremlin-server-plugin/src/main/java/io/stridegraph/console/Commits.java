package io.stridegraph.console;

/** Sees to the transaction around each statement of the console. */
interface Commits {
  void afterStatement();

  void afterFailure();

  /** Returns false where the user's transaction is left open, and lost. Any thread may call it. */
  boolean atExit();
}
