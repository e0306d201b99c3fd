package io.stridegraph.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;

/** How a command ended. */
public record Outcome(int status, String out, String err) {
  /** Returns the lines of stdout, of a command that must have succeeded. */
  public List<String> lines() {
    assertThat(status).as("exit status, with stderr: %s", err).isZero();
    return out.lines().toList();
  }

  public void assertFailedWith(String... parts) {
    assertThat(err).startsWith("stride: ").contains(parts).hasLineCount(1);
    assertThat(status).isEqualTo(1);
  }
}
