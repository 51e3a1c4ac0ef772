package io.skep.engine.parser;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/**
 * A syntax error that Spark has a name for, or that is valid Spark SQL.
 *
 * @param before matches the end of the words before the token that does not fit
 * @param after matches the start of the words from that token on
 */
record Diagnosis(String before, String after, SkepException failure) {
    private static final int WORDS_EACH_SIDE = 6;

    /** The words are in upper case, with one space between them. */
    private static final List<Diagnosis> KNOWN = List.of(
            missing("(VERSION|TIMESTAMP|SYSTEM_VERSION|SYSTEM_TIME)( AS)?", "(AS )?OF ", "time travel"),
            missing("", "FOR (VERSION|TIMESTAMP|SYSTEM_VERSION|SYSTEM_TIME) AS OF", "time travel"),
            missing("TABLESAMPLE", "SYSTEM", "TABLESAMPLE SYSTEM"),
            missing("(FROM|JOIN) \\S+( \\. \\S+)*", "WITH \\( '", "options after the name of a table"),
            missing("", "WITH ORDINALITY", "WITH ORDINALITY, for which posexplode can stand in"),
            missing("", "COLLATE ", "collations"),
            missing("[\\w`)]", ": [\\w`\\[]", "paths into a VARIANT"),
            missing("^", "(MAP|REDUCE) ", "MAP and REDUCE with a script"),
            missing("^EXPLAIN", "LOGICAL", "EXPLAIN LOGICAL"),
            new Diagnosis(
                    "IN \\(",
                    "\\)",
                    new SkepException(
                            ErrorClass.INVALID_SQL_SYNTAX, "EMPTY_IN_PREDICATE", "IN needs at least one value.")),
            new Diagnosis(
                    "",
                    "! (BETWEEN|IN|LIKE|ILIKE|RLIKE|REGEXP|NULL|TRUE|FALSE|UNKNOWN|DISTINCT|EXISTS)\\b",
                    new SkepException(
                            ErrorClass.SYNTAX_DISCONTINUED,
                            "BANG_EQUALS_NOT",
                            "Write NOT here, or set spark.sql.legacy.bangEqualsNot=true.")),
            new Diagnosis(
                    "(FROM|JOIN|TABLE|VIEW|USE|DATABASE|AS) (\\S+ \\. )?\\w+",
                    "- \\w",
                    new SkepException(
                            ErrorClass.INVALID_IDENTIFIER, "A name with a hyphen needs backticks, as in `my-table`.")),
            new Diagnosis("(BY|CAST \\()", "\\* ", misplacedStar()),
            new Diagnosis("(SELECT|,|\\.) \\*", "(AS|[-+/=]) ", misplacedStar()),
            new Diagnosis(
                    "^SHOW",
                    "\\w+ FUNCTIONS",
                    new SkepException(
                            ErrorClass.INVALID_SQL_SYNTAX,
                            "SHOW_FUNCTIONS_INVALID_SCOPE",
                            "SHOW lists USER, SYSTEM or ALL FUNCTIONS.")));

    /** Null if it is a plain syntax error. */
    static @Nullable SkepException of(List<Token> tokens, Token culprit) {
        int place = culprit.getTokenIndex();
        String before = words(tokens.subList(Math.max(0, place - WORDS_EACH_SIDE), place));
        String after = words(tokens.subList(place, Math.min(tokens.size(), place + WORDS_EACH_SIDE)));
        for (Diagnosis known : KNOWN) {
            if (Pattern.compile(known.before + "$").matcher(before).find()
                    && Pattern.compile(known.after).matcher(after).lookingAt()) {
                return known.failure.at(Tokens.position(culprit));
            }
        }
        return null;
    }

    private static String words(List<Token> tokens) {
        return tokens.stream().map(Tokens::upperCase).collect(Collectors.joining(" "));
    }

    private static Diagnosis missing(String before, String after, String feature) {
        return new Diagnosis(before, after, SkepException.unsupported(feature));
    }

    private static SkepException misplacedStar() {
        return new SkepException(
                ErrorClass.INVALID_USAGE_OF_STAR_OR_REGEX,
                "* can only be a whole item of a select list, or an argument.");
    }
}
