package io.skep.server.operation;

/** Where a fetch starts. */
public enum FetchDirection {
    /** After the last page. */
    NEXT,
    /** At the first row. */
    FIRST,
    /** One page's length before the start of the last page. */
    PRIOR
}
