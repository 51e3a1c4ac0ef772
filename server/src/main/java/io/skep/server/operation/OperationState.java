package io.skep.server.operation;

/** Where an operation stands. */
public enum OperationState {
    /** No row is ready yet. */
    RUNNING,
    /** Rows can be fetched. The engine may still be making later ones, and so may still fail. */
    FINISHED,
    FAILED,
    CANCELED,
    TIMED_OUT,
    CLOSED;

    boolean canBecome(OperationState next) {
        return switch (this) {
            case RUNNING, FINISHED -> next != RUNNING && next != this;
            case FAILED, CANCELED, TIMED_OUT -> next == CLOSED;
            case CLOSED -> false;
        };
    }
}
