package io.skep.engine.codegen;

import static io.skep.engine.codegen.Representation.nameOf;

import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Interpreter;
import io.skep.engine.function.BoundAggregate;
import io.skep.engine.function.Invoker;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The loops that merge the states of some aggregates, and turn them into results. */
record FinishDefinition(StateLayout layout, List<StateLayout.Member> members)
        implements Program.Definition<Aggregation.FinishLoop> {
    @Override
    public Class<Aggregation.FinishLoop> loopInterface() {
        return Aggregation.FinishLoop.class;
    }

    @Override
    public List<Expression> expressions() {
        return List.of();
    }

    @Override
    public Aggregation.FinishLoop interpret(Interpreter interpreter) {
        return new Interpreted(layout, members);
    }

    @Override
    public void generate(ClassWriter writer) {
        generateMerge(writer);
        generateResults(writer);
    }

    private void generateMerge(ClassWriter writer) {
        String states = nameOf(GroupStates.class);
        MethodWriter method = new MethodWriter(
                writer,
                Code.fill(
                        "public long merge(int count, %s target, int[] targetGroups, %s source, int[] sourceGroups)",
                        states, states));
        StateLayout.bindArrays(method, "target");
        StateLayout.bindArrays(method, "source");
        method.line("long grown = 0;");
        method.open("for (int row = 0; row < count; row++)");
        for (StateLayout.Member member : members) {
            List<String> state = layout.stateCode(member, "target", "targetGroups[row]");
            CallWriter call = new CallWriter(method, member.function().merge(), member.site());
            call.passAll(state);
            call.passAll(layout.stateCode(member, "source", "sourceGroups[row]"));
            UpdateDefinition.callMeasuringGrowth(method, member, state, call);
        }
        method.close();
        method.line("return grown;");
        method.close();
    }

    private void generateResults(ClassWriter writer) {
        MethodWriter method = new MethodWriter(
                writer,
                Code.fill(
                        "public void results(%s states, int[] groups, int count, %s[] outputs)",
                        nameOf(GroupStates.class), nameOf(OutputColumn.class)));
        StateLayout.bindArrays(method, "states");
        List<OutputColumn.Writer> outputs = new ArrayList<>();
        for (StateLayout.Member member : members) {
            outputs.add(new OutputColumn.Writer(
                    method, outputs.size(), member.function().resultType().layout()));
        }
        method.open("for (int row = 0; row < count; row++)");
        method.line("int group = groups[row];");
        for (int i = 0; i < members.size(); i++) {
            BoundAggregate function = members.get(i).function();
            CallWriter call =
                    new CallWriter(method, function.result(), members.get(i).site());
            call.passAll(layout.stateCode(members.get(i), "states", "group"));
            outputs.get(i).set(call.call(function.resultType().layout(), function.nullOnError()));
        }
        method.close();
        method.close();
    }

    private static final class Interpreted implements Aggregation.FinishLoop {
        private final StateLayout layout;
        private final List<StateLayout.Member> members;
        private final List<Invoker> merges = new ArrayList<>();
        private final List<Invoker> results = new ArrayList<>();

        Interpreted(StateLayout layout, List<StateLayout.Member> members) {
            this.layout = layout;
            this.members = members;
            for (StateLayout.Member member : members) {
                BoundAggregate function = member.function();
                merges.add(new Invoker(function.merge(), member.site(), /* nullOnError= */ false));
                results.add(new Invoker(function.result(), member.site(), function.nullOnError()));
            }
        }

        @Override
        public long merge(int count, GroupStates target, int[] targetGroups, GroupStates source, int[] sourceGroups) {
            long grown = 0;
            for (int row = 0; row < count; row++) {
                for (int i = 0; i < members.size(); i++) {
                    List<@Nullable Object> arguments = new ArrayList<>();
                    arguments.addAll(layout.stateOf(members.get(i), target, targetGroups[row]));
                    arguments.addAll(layout.stateOf(members.get(i), source, sourceGroups[row]));
                    grown += UpdateDefinition.invokeMeasuringGrowth(merges.get(i), arguments);
                }
            }
            return grown;
        }

        @Override
        public void results(GroupStates states, int[] groups, int count, OutputColumn[] outputs) {
            for (int row = 0; row < count; row++) {
                for (int i = 0; i < members.size(); i++) {
                    List<Object> state = layout.stateOf(members.get(i), states, groups[row]);
                    outputs[i].set(row, results.get(i).invoke(state.toArray()));
                }
            }
        }
    }
}
