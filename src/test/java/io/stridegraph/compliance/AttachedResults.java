package io.stridegraph.compliance;

import org.junit.rules.ExternalResource;

/**
 * TinkerPop's tests read properties from a computer's results, which are mere references unless
 * this system property of TinkerPop's is set.
 */
public final class AttachedResults extends ExternalResource {
  private static final String PROPERTY = "is.testing";

  @Override
  protected void before() {
    System.setProperty(PROPERTY, "true");
  }

  @Override
  protected void after() {
    System.clearProperty(PROPERTY);
  }
}
