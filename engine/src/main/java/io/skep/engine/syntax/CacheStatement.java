package io.skep.engine.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement about which tables and views are kept in memory. */
public sealed interface CacheStatement extends Statement {
    /**
     * {@code CACHE [LAZY] TABLE name [AS query]}.
     *
     * @param definition the temporary view to make first, if there is a query
     */
    record Cache(List<String> name, boolean lazy, ViewStatement.@Nullable Create definition)
            implements CacheStatement {}

    /** {@code UNCACHE TABLE [IF EXISTS] name}. */
    record Uncache(List<String> name, boolean ifExists) implements CacheStatement {}

    /** {@code CLEAR CACHE}. */
    record Clear() implements CacheStatement {}
}
