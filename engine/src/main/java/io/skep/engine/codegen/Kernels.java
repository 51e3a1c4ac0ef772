package io.skep.engine.codegen;

import io.skep.engine.expression.Column;
import io.skep.engine.expression.Expression;
import io.skep.engine.function.QueryEnvironment;
import io.skep.engine.plan.AggregateCall;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;

/**
 * Makes the loops of one query. Each method takes the columns of the batches to come, and returns a supplier that any
 * thread may ask for an instance of its own.
 */
public final class Kernels {
    /** What storing a result, or calling an aggregate, costs in bytecode, counted in expression nodes. */
    private static final int OUTPUT_SIZE = 1;

    private final ClassCache classes;
    private final QueryEnvironment environment;
    private final List<Program<?>> programs = new CopyOnWriteArrayList<>();

    public Kernels(ClassCache classes, QueryEnvironment environment) {
        this.classes = classes;
        this.environment = environment;
    }

    public Supplier<RowFilter> filter(Expression condition, List<Column> input) {
        Program<RowFilter.Loop> program = program(new RowFilter.Definition(condition), input);
        return () -> new RowFilter(program);
    }

    public Supplier<Projection> projection(List<Expression> expressions, List<Column> input) {
        Map<Optional<Column>, List<Integer>> placesByMemo = new LinkedHashMap<>();
        for (int place = 0; place < expressions.size(); place++) {
            if (Projection.isComputed(expressions.get(place))) {
                placesByMemo
                        .computeIfAbsent(
                                Projection.memoizableColumn(expressions.get(place)), absent -> new ArrayList<>())
                        .add(place);
            }
        }
        List<Projection.Part> parts = new ArrayList<>();
        placesByMemo.forEach((memoized, places) -> {
            for (List<Integer> chunk :
                    ExpressionSize.chunks(places, place -> OUTPUT_SIZE + ExpressionSize.of(expressions.get(place)))) {
                Projection.Definition loop = new Projection.Definition(
                        chunk.stream().map(expressions::get).toList());
                parts.add(new Projection.Part(chunk, program(loop, input), memoized));
            }
        });

        return () -> new Projection(expressions, input, parts);
    }

    /** None of the calls is DISTINCT. */
    public Supplier<Aggregation> aggregation(List<AggregateCall> calls, List<Column> input) {
        StateLayout layout = StateLayout.of(calls, environment);
        List<Aggregation.Part> parts = new ArrayList<>();
        for (List<StateLayout.Member> chunk : ExpressionSize.chunks(layout.members(), Kernels::sizeOf)) {
            parts.add(new Aggregation.Part(
                    chunk,
                    program(new UpdateDefinition(layout, chunk), input),
                    program(new FinishDefinition(layout, chunk), List.of())));
        }
        return () -> new Aggregation(layout, parts);
    }

    /** The source of each class that the loops made so far would compile to. */
    public List<String> sources() {
        return programs.stream().map(Program::source).filter(Objects::nonNull).toList();
    }

    private static int sizeOf(StateLayout.Member member) {
        return OUTPUT_SIZE + ExpressionSize.of(member.call().expressions());
    }

    private <L> Program<L> program(Program.Definition<L> definition, List<Column> input) {
        Program<L> program = new Program<>(definition, input, classes, environment);
        programs.add(program);
        return program;
    }
}
