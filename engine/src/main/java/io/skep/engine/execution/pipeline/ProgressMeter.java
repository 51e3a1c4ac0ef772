package io.skep.engine.execution.pipeline;

import java.util.ArrayList;
import java.util.List;

/** Watches the stages of one query. Any thread may read it. */
public final class ProgressMeter {
    private final List<Morsels> stages = new ArrayList<>();

    /** The morsels of one more stage. */
    public synchronized Morsels newStage(Progress.Role role) {
        Morsels morsels = new Morsels(role);
        stages.add(morsels);
        return morsels;
    }

    public synchronized Progress read() {
        return new Progress(
                stages.stream().filter(Morsels::isShown).map(Morsels::progress).toList());
    }
}
