package io.skep.engine.execution;

import io.skep.engine.codegen.ClassCache;
import io.skep.engine.execution.pipeline.Scheduler;
import io.skep.engine.memory.MemoryPool;

/** What all the queries of an engine share. */
public record ExecutionResources(Scheduler scheduler, MemoryPool memory, ClassCache classes) {}
