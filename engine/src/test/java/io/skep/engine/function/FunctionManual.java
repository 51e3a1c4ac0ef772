package io.skep.engine.function;

import io.skep.engine.analyzer.FunctionGuide;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Writes the manual's page of functions from their annotations. */
final class FunctionManual {
    private static final String INTRODUCTION = """
            <!-- FunctionCatalogTest writes this page from the functions' annotations. -->
            # Functions

            A NULL argument gives NULL unless a function says otherwise. Arguments are cast to the types shown where
            Spark would cast them. With `spark.sql.ansi.enabled=false`, most bad input gives NULL and integers wrap
            around. Examples run in ANSI mode and in UTC.

            | In a signature | Stands for |
            |---|---|
            | One letter | Any type, the same in each place |
            | `NUMERIC`, `INTEGRAL`, `DECIMAL` | Any number, integer or decimal |
            | `ANY_TIMESTAMP` | `TIMESTAMP` or `TIMESTAMP_NTZ` |
            | `YEAR_MONTH`, `DAY_TIME` | Any interval of that kind |
            | `ANY` as a result | A type that follows from the arguments |
            | `(T) -> U` | A lambda |
            | `...` | The last parameter, any number of times |
            """;

    private static final Map<String, String> CHAPTERS = Map.of(
            "aggregate", "Aggregates",
            "arithmetic", "Operators",
            "collection", "Arrays, maps and structs",
            "csv", "JSON and CSV",
            "datetime", "Dates and times",
            "encoding", "Hashes and encodings",
            "json", "JSON and CSV",
            "math", "Mathematics",
            "misc", "Miscellany",
            "string", "Strings");

    private FunctionManual() {}

    static String render(FunctionRegistry registry) {
        SortedMap<String, StringBuilder> chapters = new TreeMap<>();
        for (String name : registry.names()) {
            Declarations.Declaration main = mainDeclaration(name);
            if (main.names().indexOf(name) <= 0) {
                List<String> names = main.tryName().equals(name) ? List.of(name) : main.names();
                chapters.computeIfAbsent(chapter(main), unused -> new StringBuilder())
                        .append(entry(names, registry.describe(name)));
            }
        }
        for (FunctionDescription function : FunctionGuide.all()) {
            chapters.computeIfAbsent("Conditions, casts, windows and generators", unused -> new StringBuilder())
                    .append(entry(List.of(function.name()), function));
        }
        StringBuilder page = new StringBuilder(INTRODUCTION);
        chapters.forEach((title, entries) -> page.append("\n## " + title + "\n" + entries));
        return page.toString();
    }

    /** The declaration that has the function's summary. */
    private static Declarations.Declaration mainDeclaration(String name) {
        return BuiltIns.declarations(name).stream()
                .filter(declaration -> declaration.documentation() != null
                        && !declaration.documentation().summary().isEmpty())
                .findFirst()
                .orElseThrow(() -> new AssertionError(name + " has no summary"));
    }

    private static String chapter(Declarations.Declaration declaration) {
        Class<?> owner = declaration.element() instanceof Method method
                ? method.getDeclaringClass()
                : (Class<?>) declaration.element();
        return CHAPTERS.get(
                owner.getPackageName().substring(BuiltIns.class.getPackageName().length() + 1));
    }

    private static String entry(List<String> names, FunctionDescription function) {
        StringBuilder text = new StringBuilder("\n### `" + String.join("`, `", names) + "`\n\n");
        text.append(function.summary()).append("\n\n```\n");
        function.signatures().forEach(signature -> text.append(signature).append('\n'));
        text.append(function.examples().isEmpty() ? "" : "\n");
        function.examples().forEach(example -> text.append(example.query() + ";  -- " + example.result() + "\n"));
        return text.append("```\n").toString();
    }
}
