package io.skep.engine.analyzer;

import io.skep.engine.setting.Settings;
import io.skep.engine.source.Source;
import io.skep.engine.syntax.Query;
import java.util.List;

/** What a name in FROM stands for. */
public sealed interface Relation {
    /** Stored rows. */
    record Table(Source source) implements Relation {}

    /** A query, analyzed at each use under the settings that it was created with. It may have no column names. */
    record View(Query query, List<String> columnNames, Settings settings) implements Relation {}
}
