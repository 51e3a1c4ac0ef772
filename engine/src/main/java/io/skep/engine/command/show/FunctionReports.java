package io.skep.engine.command.show;

import io.skep.engine.analyzer.Analyzer;
import io.skep.engine.analyzer.FunctionGuide;
import io.skep.engine.catalog.Catalog;
import io.skep.engine.catalog.StoredFunction;
import io.skep.engine.command.Names;
import io.skep.engine.command.StatementContext;
import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.FunctionDescription;
import io.skep.engine.syntax.DescribeStatement;
import io.skep.engine.syntax.ShowStatement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** SHOW FUNCTIONS and DESCRIBE FUNCTION. */
record FunctionReports(StatementContext context) {
    Stream<String> names(ShowStatement.Functions show) {
        Predicate<String> matches = NamePattern.of(show.pattern());
        List<String> names = new ArrayList<>();
        if (show.system()) {
            builtInNames().stream().filter(matches).forEach(names::add);
        }
        if (show.user()) {
            Catalog catalog = context.catalog();
            String database = catalog.requireDatabase(context.names().database(show.database()))
                    .name();
            catalog.functionNames(database).stream()
                    .filter(matches)
                    .forEach(name -> names.add(String.join(".", Names.CATALOG, database, name)));
        }
        return names.stream().sorted();
    }

    Stream<String> describe(DescribeStatement.OfFunction describe) {
        List<String> name = describe.name();
        FunctionDescription builtIn =
                name.size() == 1 ? context.session().functions().describe(name.getFirst()) : null;
        if (builtIn != null) {
            return describe(builtIn, describe.extended());
        }
        String folded = String.join(".", name).toLowerCase(Locale.ROOT);
        for (FunctionDescription function : FunctionGuide.all()) {
            if (function.name().equals(folded)) {
                return describe(function, describe.extended());
            }
        }
        StoredFunction stored = context.catalog().function(context.names().objectName(name));
        if (stored == null) {
            throw new SkepException(
                    ErrorClass.UNRESOLVED_ROUTINE,
                    "There is no function `%s`. SHOW FUNCTIONS lists them.".formatted(String.join(".", name)));
        }
        return Stream.of("Function: " + Names.CATALOG + "." + stored.name(), "Definition: " + stored.sql());
    }

    private List<String> builtInNames() {
        return Analyzer.functionNames(context.session().functions());
    }

    private static Stream<String> describe(FunctionDescription function, boolean extended) {
        List<String> lines = new ArrayList<>();
        lines.add("Function: " + function.name());
        lines.add("Usage: " + String.join("\n       ", function.signatures()) + "\n" + function.summary());
        if (extended) {
            StringBuilder examples = new StringBuilder("Extended Usage:\n    Examples:\n");
            for (FunctionDescription.Example example : function.examples()) {
                examples.append("      > ").append(example.query()).append(";\n");
                examples.append("       ").append(example.result()).append('\n');
            }
            lines.add(examples.toString());
        }
        return lines.stream();
    }
}
