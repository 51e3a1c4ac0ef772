package io.skep.engine.parser;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.parser.grammar.SqlLexer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.InputMismatchException;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Says why a statement was not understood: a slip, or valid Spark SQL that the grammar leaves out. */
final class SyntaxErrors {
    private static final int MOST_TOKENS_TO_OFFER = 4;
    private static final int LONGEST_QUOTE = 40;

    /** Each starts only statements that Skep does not have. */
    private static final Set<String> OTHER_VERBS = words("""
            ADD ALTER ANALYZE BEGIN CACHE CALL CLEAR COMMENT COMMIT DECLARE DELETE DFS EXECUTE EXPORT GRANT IMPORT
            INSERT LIST LOAD LOCK MERGE MSCK REFRESH REPAIR REPLACE REVOKE ROLLBACK START TRUNCATE UNCACHE UNLOCK UPDATE
            """);

    /** Each starts statements of both kinds, so what follows decides. */
    private static final Set<String> SHARED_VERBS = words("CREATE DROP SHOW DESC DESCRIBE");

    private static final Set<String> MODIFIERS =
            words("OR REPLACE GLOBAL TEMP TEMPORARY EXTERNAL MATERIALIZED ALL USER SYSTEM");

    private static final Set<String> OTHER_OBJECTS = words("""
            CATALOGS COLLATIONS COLUMNS CREATE CURRENT DATABASE FUNCTION FUNCTIONS INDEX NAMESPACE PARTITIONS
            PROCEDURE PROCEDURES ROLE SCHEMA TABLE TBLPROPERTIES VAR VARIABLE
            """);

    private static final Set<String> QUERY_STARTS = words("QUERY SELECT WITH VALUES FROM ( ; <EOF>");

    private SyntaxErrors() {}

    static SkepException explain(List<Token> tokens, RecognitionException failure) {
        Token culprit = failure.getOffendingToken();
        String feature = missingFeature(tokens, culprit);
        if (feature != null) {
            return SkepException.unsupported(feature);
        }
        if (culprit.getType() == SqlLexer.FROM && endsSelectListWithComma(tokens, culprit)) {
            return Tokens.error(culprit, ErrorClass.TRAILING_COMMA_IN_SELECT, "Remove the comma before FROM.");
        }
        return Tokens.error(culprit, ErrorClass.PARSE_SYNTAX_ERROR, complaint(culprit) + offer(failure));
    }

    private static boolean endsSelectListWithComma(List<Token> tokens, Token from) {
        return from.getTokenIndex() > 0 && tokens.get(from.getTokenIndex() - 1).getType() == SqlLexer.COMMA;
    }

    private static String complaint(Token culprit) {
        String text = culprit.getText();
        if (culprit.getType() == Token.EOF) {
            return "The statement ends too early.";
        }
        if (culprit.getType() == SqlLexer.STRAY && "'\"`".contains(text)) {
            return "The quote " + text + " is never closed.";
        }
        String quote = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "Did not expect " + (culprit.getType() == SqlLexer.STRING ? quote : "'" + quote + "'") + " here.";
    }

    private static String offer(RecognitionException failure) {
        // Only a mismatch knows what would fit at the culprit itself.
        if (!(failure instanceof InputMismatchException)) {
            return "";
        }
        List<Integer> expected = failure.getExpectedTokens().toList();
        List<String> spellings = new ArrayList<>();
        for (int type : expected) {
            String spelling = SqlLexer.VOCABULARY.getLiteralName(type);
            if (spelling == null || expected.size() > MOST_TOKENS_TO_OFFER) {
                return "";
            }
            spellings.add(spelling);
        }
        return " Expected " + String.join(" or ", spellings) + ".";
    }

    private static @Nullable String missingFeature(List<Token> tokens, Token culprit) {
        if (culprit.getType() == SqlLexer.PIPE) {
            return "pipe syntax";
        }
        List<String> opening = tokens.stream()
                .map(Tokens::upperCase)
                .dropWhile(word -> word.equals("EXPLAIN") || word.equals("EXTENDED"))
                .limit(8)
                .toList();
        String verb = opening.getFirst();
        if (OTHER_VERBS.contains(verb)) {
            return verb + " statements";
        }
        if (opening.size() > 1 && verb.equals("WITH") && opening.get(1).equals("RECURSIVE")) {
            return "recursive common table expressions";
        }
        if (SHARED_VERBS.contains(verb)) {
            return missingObject(verb, opening.subList(1, opening.size()));
        }
        boolean writes = tokens.stream().map(Tokens::upperCase).anyMatch("INSERT"::equals);
        return writes && (verb.equals("WITH") || verb.equals("FROM")) ? "INSERT statements" : null;
    }

    private static @Nullable String missingObject(String verb, List<String> rest) {
        String object = rest.stream().dropWhile(MODIFIERS::contains).findFirst().orElse("");
        if (verb.equals("CREATE") && object.equals("VIEW")) {
            List<String> modifiers = rest.subList(0, rest.indexOf(object));
            boolean temporary = modifiers.contains("TEMP") || modifiers.contains("TEMPORARY");
            return temporary ? null : "permanent views; use CREATE TEMPORARY VIEW";
        }
        if (verb.startsWith("DESC") && !QUERY_STARTS.contains(object)) {
            return "DESCRIBE of anything but a whole table or a query";
        }
        return OTHER_OBJECTS.contains(object) ? verb + " " + object + " statements" : null;
    }

    private static Set<String> words(String text) {
        return Set.of(text.strip().split("\\s+"));
    }
}
