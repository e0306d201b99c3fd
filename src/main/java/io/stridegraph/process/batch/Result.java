package io.stridegraph.process.batch;

import org.jspecify.annotations.Nullable;

/** What becomes one traverser. */
record Result(@Nullable Object value, long bulk) {}
