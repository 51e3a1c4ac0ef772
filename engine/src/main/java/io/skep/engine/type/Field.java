package io.skep.engine.type;

import java.io.Serializable;

/** A member of a struct, or a column of a table or result. */
public record Field(String name, DataType type, boolean nullable) implements Serializable {}
