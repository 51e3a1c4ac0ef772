package io.skep.engine.codegen;

import io.skep.engine.memory.Reservation;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.Vector;
import java.util.ArrayList;
import java.util.List;

/** Runs the aggregate functions of one plan node over {@link GroupStates}. One thread uses it at a time. */
public final class Aggregation {
    private final StateLayout layout;
    private final List<Step> steps;

    /** What generated code implements. It returns the bytes by which object states grew. */
    public interface UpdateLoop {
        long add(Batch batch, int[] groups, GroupStates states);
    }

    /** What generated code implements. {@code merge} returns the bytes by which object states grew. */
    public interface FinishLoop {
        long merge(int count, GroupStates target, int[] targetGroups, GroupStates source, int[] sourceGroups);

        void results(GroupStates states, int[] groups, int count, OutputColumn[] outputs);
    }

    /** Some of the aggregates, few enough for one method. */
    record Part(List<StateLayout.Member> members, Program<UpdateLoop> update, Program<FinishLoop> finish) {}

    Aggregation(StateLayout layout, List<Part> parts) {
        this.layout = layout;
        this.steps = parts.stream().map(Step::new).toList();
    }

    public GroupStates newStates(Reservation memory) {
        return new GroupStates(layout, memory);
    }

    /** Adds each row of the batch to the group that {@code groups} gives for it. */
    public void add(Batch batch, int[] groups, GroupStates states) {
        for (Step step : steps) {
            Batch input = step.update.inputFrom(batch);
            states.account(step.update.loopFor(input).add(input, groups, states));
        }
    }

    /** Merges {@code count} groups of the source into their counterparts in the target, in order. They may be one. */
    public void merge(int count, GroupStates target, int[] targetGroups, GroupStates source, int[] sourceGroups) {
        for (Step step : steps) {
            target.account(step.finishLoop(count).merge(count, target, targetGroups, source, sourceGroups));
        }
    }

    /** The results of the first {@code count} of at most a batch of groups, good until the next call. */
    public List<Vector> results(GroupStates states, int[] groups, int count) {
        List<Vector> columns = new ArrayList<>();
        for (Step step : steps) {
            for (OutputColumn output : step.outputs) {
                output.start(count);
            }
            step.finishLoop(count).results(states, groups, count, step.outputs);
            for (OutputColumn output : step.outputs) {
                columns.add(output.finish());
            }
        }
        return columns;
    }

    private static final class Step {
        private final Program<UpdateLoop>.Runner update;
        private final Program<FinishLoop>.Runner finish;
        private final OutputColumn[] outputs;

        Step(Part part) {
            update = part.update().newRunner();
            finish = part.finish().newRunner();
            outputs = part.members().stream()
                    .map(member -> new OutputColumn(member.function().resultType()))
                    .toArray(OutputColumn[]::new);
        }

        FinishLoop finishLoop(int groups) {
            return finish.loopFor(new Batch(groups, List.of()));
        }
    }
}
