package io.skep.engine.routine;

import io.skep.engine.catalog.ObjectName;
import org.jspecify.annotations.Nullable;

/** Makes functions of one kind of class. */
public interface FunctionAdapter {
    /** Null if the class is of another kind, in which case none of its code may have run. */
    @Nullable
    ExternalFunction adapt(ObjectName name, Class<?> type);
}
