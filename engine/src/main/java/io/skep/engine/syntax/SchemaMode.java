package io.skep.engine.syntax;

/** What a view does when the columns of its query are no longer those that it was created with. */
public enum SchemaMode {
    /** Types are widened to the view's, and any other change is an error. */
    BINDING,
    /** Types are cast to the view's. */
    COMPENSATION,
    /** The view takes the query's types. */
    TYPE_EVOLUTION,
    /** The view takes the query's columns. */
    EVOLUTION
}
