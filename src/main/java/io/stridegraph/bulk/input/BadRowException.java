package io.stridegraph.bulk.input;

/**
 * One row cannot be imported, and the rows after it still can. Whoever catches it adds the place.
 */
public final class BadRowException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String problem;

  public BadRowException(String problem) {
    super(problem, null, false, false);
    this.problem = problem;
  }

  /** What is wrong, without a full stop. */
  public String problem() {
    return problem;
  }
}
