package io.skep.engine.error;

import java.io.Serializable;

/** A place in the text of a statement. Both numbers count from 1. */
public record Position(int line, int column) implements Serializable {
    @Override
    public String toString() {
        return "line " + line + ", column " + column;
    }
}
