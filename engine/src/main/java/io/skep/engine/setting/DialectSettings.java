package io.skep.engine.setting;

import java.util.List;

/** The settings that change how the text of a query is read. */
public final class DialectSettings {
    public static final Setting<Boolean> CASE_SENSITIVE = flag(
            "spark.sql.caseSensitive",
            false,
            "Whether a query must spell columns, fields and aliases in their own case.");
    public static final Setting<Boolean> GROUP_BY_ALIASES =
            flag("spark.sql.groupByAliases", true, "Whether GROUP BY can use the aliases of the select list.");
    public static final Setting<Boolean> DOUBLE_QUOTED_NAMES = flag(
            "spark.sql.ansi.doubleQuotedIdentifiers",
            false,
            "Whether double quotes make a name in ANSI mode. When false they make a string.");
    public static final Setting<Boolean> RAW_STRINGS = flag(
            "spark.sql.parser.escapedStringLiterals",
            false,
            "Whether a backslash in a string literal stands for itself.");
    public static final Setting<Boolean> PATTERN_NAMES = flag(
            "spark.sql.parser.quotedRegexColumnNames",
            false,
            "Whether a name in backticks is a regular expression. Skep refuses one that is more than a plain name.");
    public static final Setting<Boolean> DOUBLED_QUOTE_JOINS = flag(
            "spark.sql.legacy.consecutiveStringLiterals.enabled",
            false,
            "Whether 'a''b' is two literals side by side, and so has no quote in it.");
    public static final Setting<Boolean> BANG_IS_NOT =
            flag("spark.sql.legacy.bangEqualsNot", false, "Whether ! can stand wherever NOT can, as in x ! IN (1).");
    public static final Setting<Boolean> FLAT_SET_OPERATIONS = flag(
            "spark.sql.legacy.setopsPrecedence.enabled",
            false,
            "Whether set operations run from left to right. When false INTERSECT binds tighter.");
    public static final Setting<Boolean> HAVING_AS_WHERE = flag(
            "spark.sql.legacy.parser.havingWithoutGroupByAsWhere",
            false,
            "Whether HAVING filters single rows in a query with no GROUP BY and no aggregate.");
    public static final Setting<Boolean> COUNT_OF_NOTHING =
            flag("spark.sql.legacy.allowParameterlessCount", false, "Whether count() is allowed. It gives 0.");
    public static final Setting<Boolean> COUNT_OF_TABLE = flag(
            "spark.sql.legacy.allowStarWithSingleTableIdentifierInCount",
            false,
            "Whether count(table.*) is allowed. It counts the rows with no NULL.");

    static final List<Setting<?>> ALL = List.of(
            CASE_SENSITIVE,
            GROUP_BY_ALIASES,
            DOUBLE_QUOTED_NAMES,
            RAW_STRINGS,
            PATTERN_NAMES,
            DOUBLED_QUOTE_JOINS,
            BANG_IS_NOT,
            FLAT_SET_OPERATIONS,
            HAVING_AS_WHERE,
            COUNT_OF_NOTHING,
            COUNT_OF_TABLE);

    private DialectSettings() {}

    private static Setting<Boolean> flag(String key, boolean byDefault, String description) {
        return new Setting<>(
                key, Boolean.toString(byDefault), Setting.Scope.SESSION, description, SettingParsers::flag);
    }
}
