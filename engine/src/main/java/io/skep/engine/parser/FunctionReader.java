package io.skep.engine.parser;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.parser.grammar.SqlGrammar.CharacteristicContext;
import io.skep.engine.parser.grammar.SqlGrammar.CreateClassFunctionContext;
import io.skep.engine.parser.grammar.SqlGrammar.CreateSqlFunctionContext;
import io.skep.engine.parser.grammar.SqlGrammar.DataAccessContext;
import io.skep.engine.parser.grammar.SqlGrammar.DeterminismContext;
import io.skep.engine.parser.grammar.SqlGrammar.DropFunctionContext;
import io.skep.engine.parser.grammar.SqlGrammar.ExpressionContext;
import io.skep.engine.parser.grammar.SqlGrammar.FieldContext;
import io.skep.engine.parser.grammar.SqlGrammar.FunctionCommentContext;
import io.skep.engine.parser.grammar.SqlGrammar.FunctionHeaderContext;
import io.skep.engine.parser.grammar.SqlGrammar.FunctionStatementContext;
import io.skep.engine.parser.grammar.SqlGrammar.LanguageContext;
import io.skep.engine.parser.grammar.SqlGrammar.OnJarsContext;
import io.skep.engine.parser.grammar.SqlGrammar.OtherCharacteristicContext;
import io.skep.engine.parser.grammar.SqlGrammar.QualifiedNameContext;
import io.skep.engine.parser.grammar.SqlGrammar.RefreshFunctionContext;
import io.skep.engine.parser.grammar.SqlGrammar.ResourceContext;
import io.skep.engine.parser.grammar.SqlGrammar.RoutineParameterContext;
import io.skep.engine.parser.grammar.SqlGrammar.RoutineParametersContext;
import io.skep.engine.parser.grammar.SqlLexer;
import io.skep.engine.syntax.Expr;
import io.skep.engine.syntax.FunctionStatement;
import io.skep.engine.syntax.Parameter;
import io.skep.engine.syntax.Query;
import io.skep.engine.syntax.SqlFunction;
import io.skep.engine.syntax.SqlText;
import io.skep.engine.syntax.Statement;
import io.skep.engine.type.DataType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Reads the statements on user functions and jars. */
final class FunctionReader {
    private static final Pattern PATH = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");
    private static final Set<String> CONSTRAINTS = Set.of("CHECK", "CONSTRAINT", "PRIMARY", "REFERENCES", "UNIQUE");

    private FunctionReader() {}

    static Statement read(FunctionStatementContext statement) {
        return switch (statement) {
            case CreateSqlFunctionContext create -> createSql(create);
            case CreateClassFunctionContext create ->
                new FunctionStatement.CreateClass(
                        header(create.functionHeader()),
                        ClauseReader.text(create.STRING()),
                        create.resource().stream().map(FunctionReader::jar).toList());
            case DropFunctionContext drop ->
                new FunctionStatement.Drop(
                        drop.temporary() == null
                                ? Tokens.parts(drop.qualifiedName())
                                : temporaryName(drop.qualifiedName()),
                        drop.temporary() != null,
                        drop.ifExists() != null);
            case RefreshFunctionContext refresh -> new FunctionStatement.Refresh(Tokens.parts(refresh.qualifiedName()));
            case OnJarsContext jars -> jars(jars);
            default -> throw Tokens.unknown(statement);
        };
    }

    /** None if the list is absent. */
    static List<Parameter> parameters(@Nullable RoutineParametersContext list) {
        List<Parameter> parameters = new ArrayList<>();
        for (RoutineParameterContext written :
                list == null ? List.<RoutineParameterContext>of() : list.routineParameter()) {
            Parameter parameter = parameter(written);
            requireNew(parameter, parameters, ErrorClass.DUPLICATE_ROUTINE_PARAMETER_NAMES, written);
            if (parameter.fallback() == null
                    && !parameters.isEmpty()
                    && parameters.getLast().fallback() != null) {
                throw invalid(
                        written,
                        "NOT_A_VALID_DEFAULT_PARAMETER_POSITION",
                        "`%s` needs a DEFAULT, since the parameter before it has one.".formatted(parameter.name()));
            }
            parameters.add(parameter);
        }
        return List.copyOf(parameters);
    }

    private static Parameter parameter(RoutineParameterContext parameter) {
        refuseNotNull(parameter, !parameter.NOT().isEmpty());
        if (parameter.refused != null) {
            throw refusal(parameter);
        }
        ExpressionContext fallback = ClauseReader.atMostOne(parameter.expression(), "DEFAULT");
        return new Parameter(
                Tokens.name(parameter.anyName()),
                TypeReader.read(parameter.type()),
                fallback == null
                        ? null
                        : new Parameter.Default(ExpressionReader.read(fallback), ClauseReader.source(fallback)),
                ClauseReader.optionalComment(ClauseReader.atMostOne(parameter.comment(), "COMMENT")));
    }

    private static SkepException refusal(RoutineParameterContext parameter) {
        String word = Tokens.upperCase(parameter.refused);
        if (!word.equals("GENERATED") && !CONSTRAINTS.contains(word)) {
            return Tokens.error(
                    parameter.refused, ErrorClass.PARSE_SYNTAX_ERROR, "Did not expect '%s' here.".formatted(word));
        }
        return invalidSyntax(
                parameter,
                word.equals("GENERATED")
                        ? "CREATE_FUNC_WITH_GENERATED_COLUMNS_AS_PARAMETERS"
                        : "CREATE_FUNC_WITH_COLUMN_CONSTRAINTS",
                "A parameter takes DEFAULT and COMMENT, but not %s.".formatted(word));
    }

    private static Statement createSql(CreateSqlFunctionContext create) {
        FunctionStatement.Header header = header(create.functionHeader());
        SqlFunction function = new SqlFunction(
                parameters(create.routineParameters()),
                create.TABLE() == null ? scalar(create) : table(create),
                ClauseReader.source(create.query() != null ? create.query() : create.expression()),
                characteristics(create.characteristic()));
        return new FunctionStatement.CreateSql(header, function, ClauseReader.source(create));
    }

    private static SqlFunction.Body scalar(CreateSqlFunctionContext create) {
        DataType type = create.type() == null ? null : TypeReader.read(create.type());
        if (create.query() == null) {
            return new SqlFunction.Scalar(ExpressionReader.read(create.expression()), type);
        }
        Expr.Subquery subquery = ExpressionReader.subquery(create.query());
        Expr value = onlyValue(subquery.query());
        return new SqlFunction.Scalar(value != null ? value : subquery, type);
    }

    /** {@code SELECT value} with no other clause is just that value, and needs no join. Null for any other query. */
    private static @Nullable Expr onlyValue(Query query) {
        if (!(query instanceof Query.Select select) || select.items().size() != 1) {
            return null;
        }
        Query bare = new Query.Select(false, select.items(), null, null, null, null, Map.of(), null);
        if (!select.equals(bare)) {
            return null;
        }
        Expr item = select.items().getFirst();
        return item instanceof Expr.Alias alias ? alias.value() : item;
    }

    private static SqlFunction.Body table(CreateSqlFunctionContext create) {
        List<Parameter> columns = new ArrayList<>();
        for (FieldContext field : create.field()) {
            refuseNotNull(field, field.NOT() != null);
            Parameter column = new Parameter(
                    Tokens.name(field.anyName()),
                    TypeReader.read(field.type()),
                    null,
                    ClauseReader.optionalComment(field.comment()));
            requireNew(column, columns, ErrorClass.DUPLICATE_ROUTINE_RETURNS_COLUMNS, field);
            columns.add(column);
        }
        if (create.query() == null) {
            throw invalid(
                    create.expression(),
                    "SQL_TABLE_UDF_BODY_MUST_BE_A_QUERY",
                    "A function that RETURNS TABLE must RETURN a query.");
        }
        return new SqlFunction.Table(QueryReader.read(create.query()), List.copyOf(columns));
    }

    private static SqlFunction.Characteristics characteristics(List<CharacteristicContext> all) {
        LanguageContext language = one(all, LanguageContext.class, "LANGUAGE");
        if (language != null && !Tokens.name(language.name()).equalsIgnoreCase("SQL")) {
            throw Tokens.unsupported(language, "functions in the language " + Tokens.name(language.name()));
        }
        Tokens.refuse(
                one(all, OtherCharacteristicContext.class, "A characteristic"),
                "RETURNS NULL ON NULL INPUT or SQL SECURITY INVOKER");
        FunctionCommentContext comment = one(all, FunctionCommentContext.class, "COMMENT");
        DeterminismContext determinism = one(all, DeterminismContext.class, "DETERMINISTIC");
        DataAccessContext access = one(all, DataAccessContext.class, "The access to data");
        return new SqlFunction.Characteristics(
                comment == null ? null : ClauseReader.comment(comment.comment()),
                determinism == null ? null : determinism.NOT() == null,
                access == null ? null : access.READS() != null);
    }

    private static <T extends CharacteristicContext> @Nullable T one(
            List<CharacteristicContext> all, Class<T> kind, String name) {
        return ClauseReader.atMostOne(
                all.stream().filter(kind::isInstance).map(kind::cast).toList(), name);
    }

    private static FunctionStatement.Header header(FunctionHeaderContext header) {
        boolean temporary = header.temporary() != null;
        boolean ifNotExists = header.ifNotExists() != null;
        if (ifNotExists && header.REPLACE() != null) {
            throw invalidSyntax(
                    header,
                    "CREATE_ROUTINE_WITH_IF_NOT_EXISTS_AND_REPLACE",
                    "OR REPLACE and IF NOT EXISTS contradict each other. Remove one.");
        }
        if (ifNotExists && temporary) {
            throw invalidSyntax(
                    header,
                    "CREATE_TEMP_FUNC_WITH_IF_NOT_EXISTS",
                    "A temporary function takes OR REPLACE, but not IF NOT EXISTS.");
        }
        return new FunctionStatement.Header(
                temporary ? temporaryName(header.qualifiedName()) : Tokens.parts(header.qualifiedName()),
                temporary,
                ClauseReader.whenTaken(header, header.REPLACE() != null, ifNotExists));
    }

    private static List<String> temporaryName(QualifiedNameContext written) {
        List<String> parts = Tokens.parts(written);
        if (!SqlText.isInSession(parts)) {
            throw Tokens.error(
                    written,
                    ErrorClass.INVALID_TEMP_OBJ_QUALIFIER,
                    "A temporary function belongs to no database. Name it just `%s`.".formatted(parts.getLast()));
        }
        return List.of(parts.getLast());
    }

    private static String jar(ResourceContext resource) {
        String kind = Tokens.name(resource.name()).toUpperCase(Locale.ROOT);
        return switch (kind) {
            case "JAR" -> ClauseReader.text(resource.STRING());
            case "FILE", "ARCHIVE" -> throw Tokens.unsupported(resource, "USING " + kind + "; put the files in a jar");
            default -> throw ClauseReader.invalid(resource, "USING takes JAR, not %s.".formatted(kind));
        };
    }

    /** A path needs quotes only if it has spaces. */
    private static Statement jars(OnJarsContext statement) {
        List<String> paths = new ArrayList<>();
        for (Matcher path = PATH.matcher(SettingReader.textAfter(statement.kind, statement)); path.find(); ) {
            paths.add(
                    path.group(3) != null
                            ? path.group(3)
                            : path.group().substring(1, path.group().length() - 1));
        }
        if (statement.verb.getType() == SqlLexer.LIST) {
            return new FunctionStatement.ListJars(List.copyOf(paths));
        }
        if (paths.isEmpty()) {
            throw Tokens.error(statement, ErrorClass.PARSE_SYNTAX_ERROR, "ADD JAR needs the path of a jar.");
        }
        return new FunctionStatement.AddJars(List.copyOf(paths));
    }

    private static void requireNew(
            Parameter next, List<Parameter> earlier, ErrorClass errorClass, ParserRuleContext place) {
        if (earlier.stream().anyMatch(other -> other.name().equalsIgnoreCase(next.name()))) {
            throw Tokens.error(place, errorClass, "The name `%s` is given twice. Rename one.".formatted(next.name()));
        }
    }

    private static void refuseNotNull(ParserRuleContext place, boolean written) {
        if (written) {
            throw invalid(
                    place,
                    "NOT_NULL_ON_FUNCTION_PARAMETERS",
                    "A function's parameters and columns cannot be NOT NULL.");
        }
    }

    private static SkepException invalid(ParserRuleContext place, String subclass, String explanation) {
        return new SkepException(ErrorClass.USER_DEFINED_FUNCTIONS, subclass, explanation).at(Tokens.position(place));
    }

    private static SkepException invalidSyntax(ParserRuleContext place, String subclass, String explanation) {
        return new SkepException(ErrorClass.INVALID_SQL_SYNTAX, subclass, explanation).at(Tokens.position(place));
    }
}
