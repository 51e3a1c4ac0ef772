package io.skep.engine.analyzer;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tables and views that a statement can name. */
public interface Relations {
    /** Null if there is none. The name has one element for each dotted part, in the case that the user wrote. */
    @Nullable
    Relation find(List<String> name);

    /** The names to suggest when one is not found. */
    List<String> names();
}
