package io.stridegraph.error;

/** A change was refused because the transaction has reached its size limit. */
public final class TransactionTooLargeException extends StrideException {
  private static final long serialVersionUID = 1L;

  public TransactionTooLargeException(String limit) {
    super(
        "This transaction's changes would pass stride.maxTransactionSize ("
            + limit
            + "). Commit in smaller batches, use `stride import`, or raise that setting and the heap.");
  }
}
