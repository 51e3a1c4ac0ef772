package io.skep.engine.execution;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.analyzer.Analyzer;
import io.skep.engine.analyzer.Relation;
import io.skep.engine.analyzer.Relations;
import io.skep.engine.execution.physical.PhysicalPlan;
import io.skep.engine.expression.ColumnFactory;
import io.skep.engine.function.FunctionRegistry;
import io.skep.engine.function.QueryEnvironment;
import io.skep.engine.optimizer.Optimizer;
import io.skep.engine.parser.SqlParser;
import io.skep.engine.plan.Plan;
import io.skep.engine.setting.Settings;
import io.skep.engine.type.Bytes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class PhysicalPlanTest {
    @Test
    void aPlanRunsAfterATripThroughBytes() throws IOException, ClassNotFoundException {
        String sql = """
                SELECT concat('n', a.id % 2) AS name, sum(b.id) FROM range(6) a JOIN range(3) b ON a.id >= b.id
                WHERE a.id IN (SELECT id + 1 FROM range(9)) GROUP BY 1 ORDER BY 1 LIMIT 5
                """;
        QueryEnvironment environment = new QueryEnvironment(Settings.DEFAULTS, Instant.EPOCH, "tester", "default");
        FunctionRegistry functions = new FunctionRegistry();
        ColumnFactory columns = new ColumnFactory();
        Relations none = new Relations() {
            @Override
            public @Nullable Relation find(List<String> name) {
                return null;
            }

            @Override
            public List<String> names() {
                return List.of();
            }
        };
        Plan analyzed = new Analyzer(none, functions, environment, columns).analyze(SqlParser.parseQuery(sql));
        PhysicalPlan plan = PhysicalPlanner.plan(new Optimizer(environment, columns, functions).optimize(analyzed));

        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream output = new ObjectOutputStream(bytes)) {
            output.writeObject(plan);
        }
        try (ObjectInputStream input = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
            assertThat(Plans.run((PhysicalPlan) input.readObject()))
                    .containsExactly(List.of(Bytes.utf8("n0"), 6L), List.of(Bytes.utf8("n1"), 7L));
        }
    }
}
