package io.skep.engine.execution;

import io.skep.engine.codegen.ClassCache;
import io.skep.engine.execution.pipeline.Scheduler;
import io.skep.engine.execution.spill.SpillFolder;
import io.skep.engine.memory.MemoryPool;

/** What all the queries of an engine share. */
public record ExecutionResources(Scheduler scheduler, MemoryPool memory, SpillFolder spillFolder, ClassCache classes) {}
