package io.skep.engine.command;

import io.skep.engine.execution.PhysicalPlanner;
import io.skep.engine.execution.QueryExecution;
import io.skep.engine.execution.physical.PhysicalPlan;
import io.skep.engine.execution.physical.PhysicalPlanPrinter;
import io.skep.engine.plan.Plan;
import io.skep.engine.plan.PlanPrinter;
import io.skep.engine.syntax.Statement;
import io.skep.engine.type.StructType;
import java.util.List;
import java.util.StringJoiner;

/** {@code EXPLAIN}: one row with the plans of a query, and under CODEGEN the classes that it would compile. */
public record ExplainCommand(Statement.Explain statement, StatementContext context) implements Command {
    @Override
    public StructType schema() {
        return Command.textColumns("plan");
    }

    @Override
    public List<Row> run() {
        if (!(statement.statement() instanceof Statement.Select select)) {
            Class<?> kind = statement.statement().getClass();
            String name = kind.getEnclosingClass().getSimpleName() + "." + kind.getSimpleName();
            return List.of(Row.of(section("Physical Plan", "Execute " + name + "\n")));
        }
        Plan analyzed = context.analyze(select.query());
        Plan optimized = context.optimize(analyzed);
        PhysicalPlan physical = PhysicalPlanner.plan(optimized);
        StringJoiner text = new StringJoiner("\n");
        if (statement.mode() == Statement.Explain.Mode.EXTENDED) {
            text.add(section("Analyzed Logical Plan", PlanPrinter.print(analyzed)));
            text.add(section("Optimized Logical Plan", PlanPrinter.print(optimized)));
        }
        text.add(section("Physical Plan", PhysicalPlanPrinter.print(physical)));
        if (statement.mode() == Statement.Explain.Mode.CODEGEN) {
            addGeneratedCode(physical, text);
        }
        return List.of(Row.of(text.toString()));
    }

    private void addGeneratedCode(PhysicalPlan physical, StringJoiner text) {
        try (QueryExecution execution =
                new QueryExecution(physical, context.environment(), context.resources(), context.log())) {
            List<String> sources = execution.generatedSources();
            for (int i = 0; i < sources.size(); i++) {
                text.add(section("Generated Class %d of %d".formatted(i + 1, sources.size()), sources.get(i)));
            }
        }
    }

    private static String section(String title, String body) {
        return "== " + title + " ==\n" + body.stripTrailing() + "\n";
    }
}
