package io.skep.engine.execution;

import io.skep.engine.execution.pipeline.Sink;
import io.skep.engine.execution.pipeline.Stage;

/** Watches what one node of a plan does. Each method returns what to use in place of its argument. */
sealed interface OperatorMeter permits OperatorMeter.Off, RunningMeter {
    /** Times those of a flow's parts that no other node has claimed. */
    Flow timed(Flow flow);

    Sink timed(Sink sink);

    Stage timed(Stage stage);

    /** Costs nothing. */
    record Off() implements OperatorMeter {
        @Override
        public Flow timed(Flow flow) {
            return flow;
        }

        @Override
        public Sink timed(Sink sink) {
            return sink;
        }

        @Override
        public Stage timed(Stage stage) {
            return stage;
        }
    }
}
