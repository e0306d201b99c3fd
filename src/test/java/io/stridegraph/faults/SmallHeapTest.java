package io.stridegraph.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs each of {@link SmallHeapWork}'s jobs in a 256 MB heap, at default settings. */
class SmallHeapTest {
  @TempDir Path directory;

  private void assertSucceeds(String job) throws Exception {
    Process child = ChildJvm.start(SmallHeapWork.class, job, directory);
    try {
      String output = new String(child.getInputStream().readAllBytes(), UTF_8);
      assertThat(child.waitFor()).as(output).isZero();
      assertThat(output).contains(SmallHeapWork.DONE);
    } finally {
      child.destroyForcibly();
    }
  }

  @Test
  void aStoreTenTimesTheCacheLoadsRecoversAndAnswers() throws Exception {
    assertSucceeds("load");
    assertSucceeds("answer");
  }

  @Test
  void aTransactionIsRefusedBeforeTheHeapRunsOutAndWhatFitsCommits() throws Exception {
    assertSucceeds("overfill");
  }

  @Test
  void aVertexWithAMillionEdgesAndThenAMillionVerticesAreDroppedInOneTransactionEach()
      throws Exception {
    assertSucceeds("drop");
  }
}
