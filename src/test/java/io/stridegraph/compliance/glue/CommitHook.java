package io.stridegraph.compliance.glue;

import io.cucumber.java.AfterStep;

/** Lets a world commit between a scenario's steps, which TinkerPop's own steps never do. */
public final class CommitHook {
  private final Runnable afterStep;

  public CommitHook(Runnable afterStep) {
    this.afterStep = afterStep;
  }

  @AfterStep
  public void afterStep() {
    afterStep.run();
  }
}
