package io.skep.engine.analyzer;

import io.skep.engine.catalog.View;
import io.skep.engine.source.Source;
import io.skep.engine.syntax.Query;
import java.util.List;

/** What a name in FROM stands for. */
public sealed interface Relation {
    /** The full name. Any tail of it can qualify a column. */
    List<String> name();

    /** Stored rows. */
    record Table(List<String> name, Source source) implements Relation {}

    /** A query, analyzed at each use with the settings and the names of the place where it was created. */
    record Stored(List<String> name, View view, Query query, Relations relations) implements Relation {}
}
