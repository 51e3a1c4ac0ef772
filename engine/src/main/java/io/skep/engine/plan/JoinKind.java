package io.skep.engine.plan;

/** What a join gives for the pairs of rows that meet its condition. */
public enum JoinKind {
    /** Each pair. A cross join is an inner join on TRUE. */
    INNER,
    /** Each pair, and each left row that is in none, with NULLs. */
    LEFT,
    /** Each pair, and each right row that is in none, with NULLs. */
    RIGHT,
    /** Each pair, and each row of either side that is in none. */
    FULL,
    /** Each left row that is in some pair. */
    SEMI,
    /** Each left row that is in no pair. */
    ANTI,
    /** As {@link #LEFT}, but a left row in two pairs is an error. This is a scalar subquery. */
    SINGLE,
    /** Each left row, with a {@link Mark}. This is EXISTS or IN. */
    MARK;

    public boolean outputsRight() {
        return this != SEMI && this != ANTI && this != MARK;
    }

    /** Whether left columns can be filled with NULLs. */
    public boolean padsLeft() {
        return this == RIGHT || this == FULL;
    }

    /** Whether right columns can be filled with NULLs. */
    public boolean padsRight() {
        return this == LEFT || this == FULL || this == SINGLE;
    }
}
