package io.skep.engine.execution.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** A source, and the operators that its rows pass on their way to a sink. */
public record Branch(MorselSource source, List<Supplier<Operator>> operators) {
    public static Branch of(MorselSource source) {
        return new Branch(source, List.of());
    }

    public Branch then(Supplier<Operator> operator) {
        List<Supplier<Operator>> longer = new ArrayList<>(operators);
        longer.add(operator);
        return new Branch(source, longer);
    }

    /** The stage that pushes all the rows into the sink, on up to {@code threads} workers. */
    public Stage into(Sink sink, int threads) {
        return () -> {
            if (sink.isSatisfied()) {
                return List.of();
            }
            int morsels = source.start();
            sink.startBranch();
            AtomicInteger claimed = new AtomicInteger();
            List<Task> drivers = new ArrayList<>();
            for (int worker = 0; worker < Math.min(threads, morsels); worker++) {
                drivers.add(new Driver(this, morsels, claimed, sink, sink.writer(worker)));
            }
            return drivers;
        };
    }
}
