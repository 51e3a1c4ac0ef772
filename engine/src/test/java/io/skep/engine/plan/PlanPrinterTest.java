package io.skep.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.expression.And;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.ColumnFactory;
import io.skep.engine.expression.Comparison;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.IsNull;
import io.skep.engine.expression.Literal;
import io.skep.engine.expression.Not;
import io.skep.engine.expression.Or;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.SimpleType;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlanPrinterTest {
    private final ColumnFactory columns = new ColumnFactory();
    private final Column number = columns.newColumn("n", SimpleType.INT, true);
    private final Column text = columns.newColumn("s", SimpleType.STRING, true);

    @Test
    void indentsInputsAndBracketsNestedConditions() {
        Expression quoted = Comparison.equal(text, new Literal(SimpleType.STRING, Bytes.utf8("it's")));
        Expression condition = And.of(new Not(new IsNull(number)), new Or(List.of(quoted, new IsNull(text))));
        Plan filtered = new Filter(condition, ValuesList.empty(List.of(number, text)));
        Plan plan = new Limit(2, Limit.ALL, new Sort(List.of(new SortKey(number, false, true)), filtered));

        assertThat(PlanPrinter.print(plan)).isEqualTo("""
                Limit ALL offset 2
                  Sort [n#1 DESC NULLS FIRST]
                    Filter n#1 IS NOT NULL AND (s#2 = 'it\\'s' OR s#2 IS NULL)
                      Values [n#1, s#2]""");
    }
}
