package io.skep.engine.execution.write;

import io.skep.engine.execution.physical.WriteFiles;
import io.skep.engine.execution.pipeline.QueryContext;
import io.skep.engine.execution.pipeline.Sink;
import io.skep.engine.execution.pipeline.Task;
import io.skep.engine.expression.Expression;
import io.skep.engine.type.Bytes;
import io.skep.engine.vector.Batch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Gives each worker files of its own, so that they share nothing but a counter. */
public final class WriteSink implements Sink {
    private final WriteFiles plan;
    private final QueryContext context;
    private final AtomicInteger filesStarted = new AtomicInteger();
    private final List<KeyedFiles> workers = new ArrayList<>();
    private final List<List<@Nullable Object>> finished = new ArrayList<>();
    private volatile boolean aborted;

    public WriteSink(WriteFiles plan, QueryContext context) {
        this.plan = plan;
        this.context = context;
        context.memory().onClose(this::abort);
    }

    @Override
    public synchronized Writer writer(int worker) {
        while (workers.size() <= worker) {
            workers.add(new KeyedFiles(Expression.typesOf(plan.input().output()), plan.keyCount(), this, context));
        }
        return workers.get(worker);
    }

    /** The stage that completes the files, once all rows have come. */
    public synchronized List<Task> finish() {
        return workers.stream().<Task>map(worker -> worker::finishSome).toList();
    }

    /** The rows of the plan's output. */
    public synchronized List<Batch> results() {
        List<Batch> batches = new ArrayList<>();
        for (int from = 0; from < finished.size(); from += Batch.CAPACITY) {
            int end = Math.min(finished.size(), from + Batch.CAPACITY);
            batches.add(Batch.ofRows(Expression.typesOf(plan.output()), finished.subList(from, end)));
        }
        return batches;
    }

    /** Whether the query has ended, after which no worker may touch the staging folder. */
    boolean isAborted() {
        return aborted;
    }

    OpenFile startFile() throws IOException {
        String name = plan.target().prefix() + String.format(Locale.ROOT, "%07d", filesStarted.getAndIncrement());
        return OpenFile.create(plan.target(), name, context.memory(), context.notices());
    }

    synchronized void fileFinished(OpenFile file, List<@Nullable Object> keys) {
        List<@Nullable Object> row = new ArrayList<>();
        row.add(Bytes.utf8(file.name()));
        row.add(file.rows());
        row.addAll(keys);
        finished.add(row);
    }

    /** Returns once every file is closed. */
    private void abort() {
        aborted = true;
        List<KeyedFiles> all;
        synchronized (this) {
            all = List.copyOf(workers);
        }
        all.forEach(KeyedFiles::abort);
    }
}
