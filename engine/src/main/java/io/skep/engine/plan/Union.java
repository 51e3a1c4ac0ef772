package io.skep.engine.plan;

import io.skep.engine.expression.Column;
import java.util.List;

/** UNION ALL. The output columns are new ones; each input has columns of the same types, matched by place. */
public record Union(List<Column> output, List<Plan> inputs) implements Plan {
    @Override
    public Plan withInputs(List<Plan> changed) {
        return new Union(output, changed);
    }
}
