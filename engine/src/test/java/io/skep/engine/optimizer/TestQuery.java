package io.skep.engine.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.analyzer.Analyzer;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.ColumnFactory;
import io.skep.engine.expression.ExpressionPrinter;
import io.skep.engine.function.FunctionRegistry;
import io.skep.engine.function.QueryEnvironment;
import io.skep.engine.optimizer.rewrite.Expressions;
import io.skep.engine.optimizer.rewrite.Rule;
import io.skep.engine.optimizer.simplify.SimplifyExpressions;
import io.skep.engine.optimizer.subquery.Decorrelate;
import io.skep.engine.parser.SqlParser;
import io.skep.engine.plan.DependentJoin;
import io.skep.engine.plan.Plan;
import io.skep.engine.plan.PlanPrinter;
import io.skep.engine.plan.Project;
import io.skep.engine.setting.Settings;
import io.skep.engine.syntax.Statement;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import java.util.function.UnaryOperator;

/** A query over {@link TestTables}, on its way through some rules. */
record TestQuery(Plan plan, ColumnFactory columns) {
    static final QueryEnvironment ENVIRONMENT =
            new QueryEnvironment(Settings.DEFAULTS, Instant.EPOCH, "tester", "default");
    static final FunctionRegistry FUNCTIONS = new FunctionRegistry();

    static TestQuery of(String sql) {
        ColumnFactory columns = new ColumnFactory();
        Statement.Select select = (Statement.Select) SqlParser.parse(sql);
        return new TestQuery(
                new Analyzer(new TestTables(), FUNCTIONS, ENVIRONMENT, columns).analyze(select.query()), columns);
    }

    /** What {@link SimplifyExpressions} makes of an expression over {@code t}. */
    static String simplified(String expression) {
        Plan plan = of("SELECT " + expression + " FROM t").simplified().plan();
        return withoutIds(ExpressionPrinter.print(plan.expressions().getFirst()));
    }

    TestQuery simplified() {
        return apply(new SimplifyExpressions(ENVIRONMENT));
    }

    TestQuery pushedDown() {
        return rewrite(PushDownFilters::rewrite);
    }

    TestQuery decorrelated() {
        return apply(new Decorrelate(columns));
    }

    TestQuery optimized() {
        return rewrite(optimizer()::optimize);
    }

    Optimizer optimizer() {
        return new Optimizer(ENVIRONMENT, columns, FUNCTIONS);
    }

    TestQuery apply(Rule rule) {
        return rewrite(rule::applyEverywhere);
    }

    /** Also checks what every rule must keep. */
    TestQuery rewrite(UnaryOperator<Plan> rule) {
        Plan rewritten = rule.apply(plan);
        assertThat(rewritten.output()).isEqualTo(plan.output());
        assertWellFormed(rewritten, Set.of());
        return new TestQuery(rewritten, columns);
    }

    private static void assertWellFormed(Plan plan, Set<Column> outer) {
        Set<Column> visible = new HashSet<>(outer);
        for (Plan input : plan.inputs()) {
            assertWellFormed(input, plan instanceof DependentJoin ? visible : outer);
            visible.addAll(input.output());
        }
        if (!visible.containsAll(Expressions.columnsOf(plan.expressions()))) {
            throw new AssertionError("A column is out of reach in\n" + PlanPrinter.print(plan));
        }
        assertThat(plan.output()).doesNotHaveDuplicates();
    }

    void assertUnchangedBy(UnaryOperator<Plan> rule) {
        assertThat(rewrite(rule).outline()).isEqualTo(outline());
    }

    void assertOutline(String expected) {
        assertThat(outline()).isEqualTo(expected.strip());
    }

    /** The plan without ids, and without the projections that only pick and rename columns. */
    String outline() {
        Plan bare = plan.transformUp(node -> node instanceof Project project
                        && project.expressions().stream().allMatch(Column.class::isInstance)
                ? project.input()
                : node);
        return withoutIds(PlanPrinter.print(bare));
    }

    private static String withoutIds(String text) {
        return text.replaceAll("#\\d+", "")
                .replaceAll("(Shared|SharedScan) \\d+", "$1")
                .replaceAll("\\b(\\w+) AS \\1\\b", "$1");
    }
}
