package io.stridegraph.cli;

import io.stridegraph.admin.Progress;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar on stderr for each stage of long work. Shows nothing unless stderr is a terminal. */
final class ProgressDisplay implements Progress, AutoCloseable {
  private static final int REFRESH_MILLIS = 200;

  private @Nullable ProgressBar bar;

  @Override
  public synchronized void update(String stage, long done, long total) {
    if (!Terminal.onStderr()) {
      return;
    }
    if (bar == null || !bar.getTaskName().equals(stage)) {
      close();
      bar =
          new ProgressBarBuilder()
              .setTaskName(stage)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(REFRESH_MILLIS)
              .clearDisplayOnFinish()
              .build();
    }
    bar.maxHint(total > 0 ? total : -1).stepTo(done);
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }
}
