package io.skep.engine.catalog;

/** A database. Its managed tables get their folders under {@code location}. */
public record Database(String name, String location, Details details) {}
