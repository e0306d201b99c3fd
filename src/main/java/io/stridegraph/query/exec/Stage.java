package io.stridegraph.query.exec;

/** A node made ready to run on one worker. Only the operator that it opened last may be read. */
interface Stage {
  Operator open(Operator input, Frame frame);

  /** A stage that pours all its rows into a sink. */
  interface Blocking extends Stage {
    Sink newSink();

    @Override
    default Operator open(Operator input, Frame frame) {
      return Operator.lazily(() -> newSink().drain(input).finish());
    }
  }

  /** A blocking stage whose rows can be dealt out to several sinks, which are joined at the end. */
  interface Splitting<S extends Sink> extends Blocking {
    @Override
    S newSink();

    /** The other sink belongs to another worker, which has stopped. */
    void absorb(S sink, S other);

    /** False if the result would show which sink got which rows. */
    default boolean splits() {
      return true;
    }
  }

  /** Takes all the rows of a stream, and then gives its own. */
  interface Sink {
    void add(Batch batch);

    /** Tells a sink of several where in the whole stream the next batches belong. */
    default void startMorsel(int number) {}

    Operator finish();

    default Sink drain(Operator input) {
      for (Batch batch; (batch = input.next()) != null; ) {
        add(batch);
      }
      return this;
    }
  }
}
