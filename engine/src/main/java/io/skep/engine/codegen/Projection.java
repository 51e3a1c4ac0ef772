package io.skep.engine.codegen;

import static io.skep.engine.codegen.Representation.nameOf;

import io.skep.engine.expression.Column;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Interpreter;
import io.skep.engine.expression.Literal;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.ConstantVector;
import io.skep.engine.vector.Vector;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;

/** Computes columns from a batch. Columns and literals among them cost nothing. One thread uses it at a time. */
public final class Projection {
    private final List<Step> steps = new ArrayList<>();
    private final List<Function<Batch, Vector>> results = new ArrayList<>();

    /** What generated code implements. */
    public interface Loop {
        void project(Batch batch, OutputColumn[] outputs);
    }

    /** Some of the computed expressions, few enough for one method. */
    record Part(List<Expression> expressions, Program<Loop> program) {}

    /** {@code parts} hold the expressions that {@link #isComputed}, in order. */
    Projection(List<Expression> expressions, List<Column> input, List<Part> parts) {
        Deque<OutputColumn> computed = new ArrayDeque<>();
        for (Part part : parts) {
            Step step = new Step(part);
            steps.add(step);
            Collections.addAll(computed, step.outputs);
        }
        for (Expression expression : expressions) {
            if (expression instanceof Column column) {
                int place = input.indexOf(column);
                results.add(batch -> batch.column(place));
            } else if (expression instanceof Literal literal) {
                ConstantVector constant = ConstantVector.of(literal.type(), literal.value(), 1);
                results.add(batch -> constant.withSize(batch.size()));
            } else {
                OutputColumn output = computed.remove();
                results.add(batch -> output.finish());
            }
        }
    }

    static boolean isComputed(Expression expression) {
        return !(expression instanceof Column || expression instanceof Literal);
    }

    /** The result is good until the next call, and no longer than {@code batch} is. */
    public Batch project(Batch batch) {
        for (Step step : steps) {
            step.run(batch);
        }
        List<Vector> columns = new ArrayList<>(results.size());
        for (Function<Batch, Vector> result : results) {
            columns.add(result.apply(batch));
        }
        return new Batch(batch.size(), columns);
    }

    private static final class Step {
        private final Program<Loop>.Runner runner;
        private final OutputColumn[] outputs;

        Step(Part part) {
            runner = part.program().newRunner();
            outputs = part.expressions().stream()
                    .map(expression -> new OutputColumn(expression.type()))
                    .toArray(OutputColumn[]::new);
        }

        void run(Batch batch) {
            for (OutputColumn output : outputs) {
                output.start(batch.size());
            }
            Batch input = runner.inputFrom(batch);
            runner.loopFor(input).project(input, outputs);
        }
    }

    record Definition(List<Expression> expressions) implements Program.Definition<Loop> {
        @Override
        public Class<Loop> loopInterface() {
            return Loop.class;
        }

        @Override
        public Loop interpret(Interpreter interpreter) {
            List<Interpreter.Evaluator> evaluators =
                    expressions.stream().map(interpreter::evaluator).toList();
            return (batch, outputs) -> {
                for (int row = 0; row < batch.size(); row++) {
                    for (int i = 0; i < outputs.length; i++) {
                        outputs[i].set(row, evaluators.get(i).evaluate(batch, row));
                    }
                }
            };
        }

        @Override
        public void generate(ClassWriter writer) {
            MethodWriter method = new MethodWriter(
                    writer,
                    Code.fill(
                            "public void project(%s batch, %s[] outputs)",
                            nameOf(Batch.class), nameOf(OutputColumn.class)));
            method.line("bind(batch);");
            List<OutputColumn.Writer> outputs = new ArrayList<>();
            for (Expression expression : expressions) {
                outputs.add(new OutputColumn.Writer(
                        method, outputs.size(), expression.type().layout()));
            }
            method.open("for (int row = 0, count = batch.size(); row < count; row++)");
            ExpressionWriter values = new ExpressionWriter(method);
            for (int i = 0; i < expressions.size(); i++) {
                outputs.get(i).set(values.write(expressions.get(i)));
            }
            method.close();
            method.close();
        }
    }
}
