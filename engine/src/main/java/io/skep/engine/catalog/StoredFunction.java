package io.skep.engine.catalog;

/** A permanent function, kept as the CREATE FUNCTION statement that defines it. */
public record StoredFunction(ObjectName name, String sql, Origin origin, Details details) {}
