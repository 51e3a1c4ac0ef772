package io.skep.engine.parser;

import io.skep.engine.error.SkepException;
import io.skep.engine.syntax.Statement;
import io.skep.engine.type.DataType;

/** Turns text into syntax. Any thread may call it. */
@SuppressWarnings("DoNotCallSuggester")
public final class SqlParser {
    private SqlParser() {}

    public static Statement parse(String sql) {
        throw SkepException.unsupported("statements");
    }

    public static DataType parseDataType(String sql) {
        throw SkepException.unsupported("statements");
    }
}
