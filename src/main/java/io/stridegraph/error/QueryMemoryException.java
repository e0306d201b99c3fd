package io.stridegraph.error;

/** A query was stopped because the running queries held too much, and it held the most. */
public final class QueryMemoryException extends StrideException {
  private static final long serialVersionUID = 1L;

  public QueryMemoryException(String step, String limit) {
    super(
        "This query was stopped at "
            + step
            + ": the running queries would pass stride.maxQueryMemory ("
            + limit
            + "), and this one holds the most. Filter or limit before that step, or raise the setting and the heap.");
  }
}
