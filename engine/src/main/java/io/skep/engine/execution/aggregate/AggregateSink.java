package io.skep.engine.execution.aggregate;

import io.skep.engine.codegen.Aggregation;
import io.skep.engine.codegen.Projection;
import io.skep.engine.execution.physical.PhysicalPlan;
import io.skep.engine.execution.pipeline.QueryContext;
import io.skep.engine.execution.pipeline.Sink;
import io.skep.engine.expression.Column;
import io.skep.engine.expression.Expression;
import io.skep.engine.plan.Assignment;
import io.skep.engine.type.DataType;
import io.skep.engine.vector.Batch;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Groups rows as they come, in a table for each worker. */
public final class AggregateSink implements Sink {
    private final List<DataType> keyTypes;
    private final Supplier<Projection> keys;
    private final Supplier<Aggregation> aggregations;
    private final QueryContext context;
    private final List<Worker> workers = new ArrayList<>();

    public AggregateSink(PhysicalPlan.HashAggregate plan, QueryContext context) {
        List<Column> input = plan.input().output();
        List<Expression> keyValues =
                plan.keys().stream().map(Assignment::expression).toList();
        this.keyTypes = Expression.typesOf(keyValues);
        this.keys = context.kernels().projection(keyValues, input);
        this.aggregations = context.kernels().aggregation(plan.calls(), input);
        this.context = context;
    }

    @Override
    public Writer writer(int worker) {
        if (worker == workers.size()) {
            workers.add(new Worker());
        }
        return workers.get(worker);
    }

    /** The source of the results. Its own stage must run first, once all the rows are in. */
    public AggregateSource results() {
        return new AggregateSource(this::takeGroups, keyTypes, aggregations, context);
    }

    private List<Groups> takeGroups() {
        if (workers.isEmpty()) {
            workers.add(new Worker());
        }
        List<Groups> all = workers.stream().map(worker -> worker.groups).toList();
        workers.clear();
        return all;
    }

    private final class Worker implements Writer {
        private final Projection projection = keys.get();
        private final Aggregation aggregation = aggregations.get();
        private final Groups groups = new Groups(keyTypes, aggregation, context.memory());
        private final DictionaryGroups finder = new DictionaryGroups(groups);
        private final int[] ids = new int[Batch.CAPACITY];

        @Override
        public void accept(Batch batch) {
            if (!keyTypes.isEmpty()) {
                finder.findOrAdd(projection.project(batch), ids);
            }
            aggregation.add(batch, ids, groups.states());
        }
    }
}
