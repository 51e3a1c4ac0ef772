package io.skep.engine.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.plan.Plan;
import io.skep.engine.testing.TestSession;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Holds the rules to the rows that random queries give with no rule at all. */
class SameRowsTest {
    private static final int QUERIES = Integer.getInteger("queries", 200);

    private final TestSession session = new TestSession();

    @AfterEach
    void closeSession() {
        session.close();
    }

    @Test
    void rulesChangeNoAnswer() {
        int answered = 0;
        for (int seed = 0; seed < QUERIES; seed++) {
            String sql = RandomQuery.of(seed);
            try {
                answered += check(sql) ? 1 : 0;
            } catch (RuntimeException | AssertionError failure) {
                throw new AssertionError("Seed " + seed + " made\n" + sql, failure);
            }
        }
        assertThat(answered).as("queries with rows").isGreaterThan(QUERIES / 3);
    }

    @Test
    void aConditionPartitionsTheRows() {
        int answered = 0;
        for (int seed = 0; seed < QUERIES / 2; seed++) {
            List<String> queries = RandomQuery.partitioned(seed);
            try {
                List<String> parts = queries.subList(0, 3).stream()
                        .flatMap(sql -> session.lines(sql).stream())
                        .toList();
                assertThat(parts)
                        .as(queries.getFirst())
                        .containsExactlyInAnyOrderElementsOf(session.lines(queries.getLast()));
                answered += parts.isEmpty() ? 0 : 1;
            } catch (SkepException failure) {
                assertThat(failure.errorClass())
                        .as(queries.getFirst())
                        .isEqualTo(ErrorClass.SCALAR_SUBQUERY_TOO_MANY_ROWS);
            }
        }
        assertThat(answered).as("queries with rows").isGreaterThan(QUERIES / 6);
    }

    /** Returns whether there were rows to compare. */
    private boolean check(String sql) {
        TestQuery query = TestQuery.of(sql);
        Plan executable = query.rewrite(query.optimizer()::makeExecutable).plan();
        Plan optimized = query.optimized().plan();
        try {
            List<String> expected = NaiveEvaluator.lines(query.plan());
            assertThat(NaiveEvaluator.lines(executable))
                    .as("with the required rules")
                    .isEqualTo(expected);
            assertThat(NaiveEvaluator.lines(optimized)).as("with all rules").isEqualTo(expected);
            assertThat(session.lines(sql).stream().sorted()).as("when executed").isEqualTo(expected);
            return !expected.isEmpty();
        } catch (SkepException failure) {
            // Which rows reach a scalar subquery depends on the plan, as it does in Spark.
            assertThat(failure.errorClass()).isEqualTo(ErrorClass.SCALAR_SUBQUERY_TOO_MANY_ROWS);
            return false;
        }
    }
}
