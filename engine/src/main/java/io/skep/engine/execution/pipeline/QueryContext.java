package io.skep.engine.execution.pipeline;

import io.skep.engine.codegen.Kernels;
import io.skep.engine.function.QueryEnvironment;
import io.skep.engine.memory.QueryMemory;
import io.skep.engine.source.Notices;

/** What the operators of one query share. */
public record QueryContext(
        QueryEnvironment environment,
        Kernels kernels,
        QueryMemory memory,
        Notices notices,
        ProgressMeter meter,
        int threads) {}
