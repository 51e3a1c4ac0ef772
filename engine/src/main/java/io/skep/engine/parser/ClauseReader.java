package io.skep.engine.parser;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.parser.grammar.SqlGrammar.CommentContext;
import io.skep.engine.parser.grammar.SqlGrammar.InDatabaseContext;
import io.skep.engine.parser.grammar.SqlGrammar.LocationContext;
import io.skep.engine.parser.grammar.SqlGrammar.OptionListContext;
import io.skep.engine.parser.grammar.SqlGrammar.PartitionSpecContext;
import io.skep.engine.parser.grammar.SqlGrammar.PartitionValueContext;
import io.skep.engine.parser.grammar.SqlGrammar.PropertiesContext;
import io.skep.engine.parser.grammar.SqlGrammar.PropertyContext;
import io.skep.engine.parser.grammar.SqlGrammar.PropertyKeyContext;
import io.skep.engine.parser.grammar.SqlGrammar.ProviderContext;
import io.skep.engine.parser.grammar.SqlGrammar.TablePropertiesContext;
import io.skep.engine.parser.grammar.SqlGrammar.ValueContext;
import io.skep.engine.syntax.Expr;
import io.skep.engine.syntax.PartitionSpec;
import io.skep.engine.syntax.WhenTaken;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.misc.Interval;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Reads the clauses that several statements share. */
final class ClauseReader {
    private static final List<String> RESERVED_PROPERTIES = List.of("owner", "location", "provider");
    private static final Pattern NUMBER_SUFFIX = Pattern.compile("(?i)(BD|[YSLFD])$");

    private ClauseReader() {}

    static String text(TerminalNode string) {
        return StringLiterals.text(string.getSymbol());
    }

    static @Nullable String optionalText(@Nullable TerminalNode string) {
        return string == null ? null : text(string);
    }

    /** The rule as it was written, with the comments and spaces inside it. */
    static String source(ParserRuleContext rule) {
        Interval range =
                Interval.of(rule.getStart().getStartIndex(), rule.getStop().getStopIndex());
        return rule.getStart().getInputStream().getText(range);
    }

    /** The one clause of a kind that may stand anywhere, but only once. */
    static <T extends ParserRuleContext> @Nullable T atMostOne(List<T> clauses, String kind) {
        if (clauses.size() > 1) {
            throw Tokens.error(
                    clauses.get(1), ErrorClass.DUPLICATE_CLAUSES, "%s is given twice. Remove one.".formatted(kind));
        }
        return clauses.isEmpty() ? null : clauses.getFirst();
    }

    static WhenTaken whenTaken(ParserRuleContext header, boolean replace, boolean ifNotExists) {
        if (replace && ifNotExists) {
            throw invalid(header, "REPLACE and IF NOT EXISTS contradict each other. Remove one.");
        }
        if (replace) {
            return WhenTaken.REPLACE;
        }
        return ifNotExists ? WhenTaken.KEEP : WhenTaken.FAIL;
    }

    static String comment(CommentContext comment) {
        return StringLiterals.text(
                comment.STRING().stream().map(TerminalNode::getSymbol).toList());
    }

    static @Nullable String optionalComment(@Nullable CommentContext comment) {
        return comment == null ? null : comment(comment);
    }

    static @Nullable String optionalLocation(@Nullable LocationContext location) {
        return location == null ? null : text(location.STRING());
    }

    /** Empty if there is no such clause. */
    static List<String> database(@Nullable InDatabaseContext clause) {
        return clause == null ? List.of() : Tokens.parts(clause.qualifiedName());
    }

    static String provider(ProviderContext provider) {
        return String.join(".", Tokens.parts(provider.qualifiedName()));
    }

    /** The keys keep their case, though they are matched without it. */
    static Map<String, String> options(@Nullable OptionListContext list) {
        return pairs(list == null ? null : list.properties(), new TreeMap<>(String.CASE_INSENSITIVE_ORDER));
    }

    static Map<String, String> serdeProperties(@Nullable PropertiesContext list) {
        return pairs(list, new TreeMap<>());
    }

    /** Those of a table, view or database, some of whose names are kept for what has a clause of its own. */
    static Map<String, String> properties(@Nullable PropertiesContext list) {
        if (list != null) {
            list.property().forEach(ClauseReader::refuseReserved);
        }
        return pairs(list, new TreeMap<>());
    }

    static Map<String, String> tableProperties(@Nullable TablePropertiesContext clause) {
        return properties(clause == null ? null : clause.properties());
    }

    /** The keys of UNSET. */
    static List<String> keys(PropertiesContext list) {
        for (PropertyContext property : list.property()) {
            refuseReserved(property);
            if (value(property) != null) {
                throw invalid(property, "UNSET takes only keys. Remove the value.");
            }
        }
        return list.property().stream()
                .map(property -> key(property.propertyKey()))
                .toList();
    }

    static String key(PropertyKeyContext key) {
        return key.STRING() != null
                ? text(key.STRING())
                : key.anyName().stream().map(Tokens::name).collect(Collectors.joining("."));
    }

    private static void refuseReserved(PropertyContext property) {
        String key = key(property.propertyKey());
        if (RESERVED_PROPERTIES.contains(key)) {
            throw new SkepException(
                            ErrorClass.UNSUPPORTED_FEATURE,
                            "SET_TABLE_PROPERTY",
                            "The property `%s` is reserved. Choose another key.".formatted(key))
                    .at(Tokens.position(property));
        }
    }

    private static Map<String, String> pairs(@Nullable PropertiesContext list, Map<String, String> pairs) {
        for (PropertyContext property : list == null ? List.<PropertyContext>of() : list.property()) {
            String key = key(property.propertyKey());
            String value = value(property);
            if (value == null) {
                throw invalid(property, "The key `%s` needs a value.".formatted(key));
            }
            if (pairs.put(key, value) != null) {
                throw Tokens.error(property, ErrorClass.DUPLICATE_KEY, "The key `%s` is given twice.".formatted(key));
            }
        }
        return Collections.unmodifiableMap(pairs);
    }

    private static @Nullable String value(PropertyContext property) {
        if (property.word != null) {
            return (property.DASH() == null ? "" : "-")
                    + property.word.getText().toLowerCase(Locale.ROOT);
        }
        return property.text.isEmpty() ? null : StringLiterals.text(property.text);
    }

    /** One in which a column may go without a value. */
    static PartitionSpec openPartition(@Nullable PartitionSpecContext spec) {
        if (spec == null) {
            return PartitionSpec.NONE;
        }
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        List<PartitionSpec.Item> items = new ArrayList<>();
        for (PartitionValueContext item : spec.partitionValue()) {
            String column = Tokens.name(item.anyName());
            if (!seen.add(column)) {
                throw Tokens.error(
                        item, ErrorClass.DUPLICATE_KEY, "The partition column `%s` is given twice.".formatted(column));
            }
            boolean dynamic = item.value() == null;
            items.add(new PartitionSpec.Item(column, dynamic, dynamic ? null : constant(item.value())));
        }
        return new PartitionSpec(List.copyOf(items));
    }

    /** One in which each column has a value. */
    static PartitionSpec partition(@Nullable PartitionSpecContext spec) {
        PartitionSpec partition = openPartition(spec);
        for (PartitionSpec.Item item : partition.items()) {
            if (item.dynamic()) {
                throw new SkepException(
                        ErrorClass.INVALID_SQL_SYNTAX,
                        "EMPTY_PARTITION_VALUE",
                        "The partition column `%s` needs a value.".formatted(item.column()));
            }
        }
        return partition;
    }

    private static @Nullable String constant(ValueContext value) {
        if (value.getText().equalsIgnoreCase("DEFAULT")) {
            throw Tokens.error(
                    value,
                    ErrorClass.REF_DEFAULT_VALUE_IS_NOT_ALLOWED_IN_PARTITION,
                    "DEFAULT cannot name a partition. Write the value.");
        }
        return switch (ExpressionReader.value(value)) {
            case Expr.TypedText typed -> typed.text();
            case Expr.Constant constant when constant.value() == null -> null;
            case Expr.Constant constant
            when constant.type().isNumeric() ->
                NUMBER_SUFFIX.matcher(value.getText()).replaceFirst("");
            case Expr.Constant constant -> String.valueOf(constant.value());
            default ->
                throw Tokens.error(
                        value, ErrorClass.PARSE_SYNTAX_ERROR, "A partition's value must be a literal, such as 'a'.");
        };
    }

    /** For what the grammar lets through, and Spark refuses all the same. */
    static SkepException invalid(ParserRuleContext rule, String explanation) {
        return Tokens.error(rule, ErrorClass.INVALID_STATEMENT_OR_CLAUSE, explanation);
    }
}
