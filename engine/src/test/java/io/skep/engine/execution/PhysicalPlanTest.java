package io.skep.engine.execution;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.command.FileFormats;
import io.skep.engine.command.SessionState;
import io.skep.engine.command.StatementContext;
import io.skep.engine.execution.physical.PhysicalPlan;
import io.skep.engine.parser.SqlParser;
import io.skep.engine.setting.Settings;
import io.skep.engine.syntax.Statement;
import io.skep.engine.type.Bytes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class PhysicalPlanTest {
    @Test
    void aPlanRunsAfterATripThroughBytes() throws IOException, ClassNotFoundException {
        String sql = """
                SELECT concat('n', a.id % 2) AS name, sum(b.id) FROM range(6) a JOIN range(3) b ON a.id >= b.id
                WHERE a.id IN (SELECT id + 1 FROM range(9)) GROUP BY 1 ORDER BY 1 LIMIT 5
                """;
        StatementContext context = new StatementContext(
                new SessionState(Settings.DEFAULTS, "tester"),
                Settings.DEFAULTS,
                new FileFormats(List.of()),
                line -> {});
        Statement.Select select = (Statement.Select) SqlParser.parse(sql);
        PhysicalPlan plan = PhysicalPlanner.plan(context.optimize(context.analyze(select.query())));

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
