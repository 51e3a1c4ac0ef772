package io.skep.engine.execution.pipeline;

import java.util.List;

/** How far a query had got at one moment, in the morsels of each stage that moves rows. */
public record Progress(List<OfStage> stages) {
    public static final Progress NONE = new Progress(List.of());

    /** Most of a query's time goes to its scans, and a stage's size is not known until it starts. */
    private static final int SCAN_WEIGHT = 10;

    /** What a stage reads. */
    public enum Role {
        /** A table. */
        SCAN,
        /** What an earlier stage has made. */
        INNER,
        /** What an earlier stage has spilled. It is shown only if there is any. */
        SPILLED
    }

    /** Where a stage stands. */
    public enum State {
        WAITING,
        RUNNING,
        DONE
    }

    /**
     * One stage. Its counts are zero until it starts.
     *
     * @param scans whether it reads a table, rather than what an earlier stage has made
     */
    public record OfStage(boolean scans, State state, int morsels, int claimed, int finished) {
        private double fraction() {
            return switch (state) {
                case WAITING -> 0;
                case RUNNING -> (double) finished / morsels;
                case DONE -> 1;
            };
        }
    }

    /** From 0 to 1. */
    public double fraction() {
        double done = 0;
        double all = 0;
        for (OfStage stage : stages) {
            int weight = stage.scans() ? SCAN_WEIGHT : 1;
            done += weight * stage.fraction();
            all += weight;
        }
        return stages.isEmpty() ? 0 : done / all;
    }
}
