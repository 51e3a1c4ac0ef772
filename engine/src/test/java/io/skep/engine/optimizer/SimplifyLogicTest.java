package io.skep.engine.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.expression.And;
import io.skep.engine.expression.Call;
import io.skep.engine.expression.Comparison;
import io.skep.engine.expression.Comparison.Operator;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Literal;
import io.skep.engine.function.BoundFunction;
import io.skep.engine.optimizer.simplify.SimplifyLogic;
import io.skep.engine.setting.Settings;
import io.skep.engine.type.SimpleType;
import java.util.List;
import org.junit.jupiter.api.Test;

class SimplifyLogicTest {
    @Test
    void movesNotToTheLeavesAndLiteralsToTheRight() {
        assertThat(TestQuery.simplified("NOT (5 > a OR false OR b IS NULL)")).isEqualTo("a >= 5 AND b IS NOT NULL");
    }

    @Test
    void dropsWhatALiteralRulesOut() {
        assertThat(TestQuery.simplified("CASE WHEN false THEN 1 WHEN true THEN a ELSE b END"))
                .isEqualTo("a");
        assertThat(TestQuery.simplified("coalesce(NULL, a, 1, b)")).isEqualTo("coalesce(a, 1)");
        assertThat(TestQuery.simplified("a > 1 AND false")).isEqualTo("false");
    }

    @Test
    void gathersEqualitiesIntoAList() {
        assertThat(TestQuery.simplified("a = 1 OR a IN (2, 3) OR a = 1")).isEqualTo("a IN (1, 2, 3)");
        assertThat(TestQuery.simplified("a = 1 OR b = 2")).isEqualTo("a = 1 OR b = 2");
    }

    @Test
    void leavesWhatNullCouldDecide() {
        assertThat(TestQuery.simplified("a = a")).isEqualTo("a = a");
        assertThat(TestQuery.simplified("a > 1 AND NULL")).isEqualTo("a > 1 AND NULL");
    }

    @Test
    void keepsEachRandomDraw() {
        BoundFunction rand = TestQuery.FUNCTIONS.bindScalar("rand", List.of(), Settings.DEFAULTS);
        Expression toss = new Comparison(Operator.LESS, new Call(rand, List.of()), new Literal(SimpleType.DOUBLE, 0.5));
        assertThat(SimplifyLogic.apply(And.of(toss, toss))).isEqualTo(And.of(toss, toss));
    }
}
