package io.skep.server.thrift;

import io.skep.engine.execution.pipeline.Progress;
import io.skep.server.operation.Operation;
import io.skep.server.operation.OperationState;
import java.util.ArrayList;
import java.util.List;
import org.apache.hive.service.rpc.thrift.TJobExecutionStatus;
import org.apache.hive.service.rpc.thrift.TProgressUpdateResp;

/** A statement's progress as the table that beeline draws: a row for each stage, counted in morsels. */
final class ProgressTable {
    /** Beeline's format has exactly nine columns, and fails on fewer. */
    private static final List<String> HEADERS =
            List.of("STAGES", "INPUT", "STATUS", "TOTAL", "COMPLETED", "RUNNING", "PENDING", "FAILED", "KILLED");

    private ProgressTable() {}

    static TProgressUpdateResp of(Operation operation, OperationState state) {
        Progress progress = operation.progress();
        List<List<String>> rows = new ArrayList<>();
        int done = 0;
        for (Progress.OfStage stage : progress.stages()) {
            rows.add(row(rows.size() + 1, stage));
            done += stage.state() == Progress.State.DONE ? 1 : 0;
        }
        return new TProgressUpdateResp(
                HEADERS,
                rows,
                state == OperationState.FINISHED ? 1 : progress.fraction(),
                state == OperationState.RUNNING ? TJobExecutionStatus.IN_PROGRESS : TJobExecutionStatus.COMPLETE,
                "STAGES: %d/%d".formatted(done, rows.size()),
                operation.started().toEpochMilli());
    }

    private static List<String> row(int number, Progress.OfStage stage) {
        boolean over = stage.state() == Progress.State.DONE;
        return List.of(
                "Stage " + number,
                stage.scans() ? "scan" : "memory",
                stage.state().name(),
                Integer.toString(stage.morsels()),
                Integer.toString(stage.finished()),
                Integer.toString(over ? 0 : stage.claimed() - stage.finished()),
                Integer.toString(over ? 0 : stage.morsels() - stage.claimed()),
                // A morsel is never tried again: one that fails ends the statement.
                "0",
                Integer.toString(over ? stage.morsels() - stage.finished() : 0));
    }
}
