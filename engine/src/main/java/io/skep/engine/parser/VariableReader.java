package io.skep.engine.parser;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.parser.grammar.SqlGrammar.AssignRowContext;
import io.skep.engine.parser.grammar.SqlGrammar.AssignValuesContext;
import io.skep.engine.parser.grammar.SqlGrammar.DeclareVariablesContext;
import io.skep.engine.parser.grammar.SqlGrammar.DropVariableContext;
import io.skep.engine.parser.grammar.SqlGrammar.ExecuteImmediateContext;
import io.skep.engine.parser.grammar.SqlGrammar.VariableStatementContext;
import io.skep.engine.parser.grammar.SqlGrammar.VariablesContext;
import io.skep.engine.syntax.Expr;
import io.skep.engine.syntax.Statement;
import io.skep.engine.syntax.VariableStatement;
import io.skep.engine.type.SimpleType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the statements on session variables, and EXECUTE IMMEDIATE. */
final class VariableReader {
    private VariableReader() {}

    static Statement read(VariableStatementContext statement) {
        return switch (statement) {
            case DeclareVariablesContext declare -> declare(declare);
            case DropVariableContext drop ->
                new VariableStatement.Drop(Tokens.parts(drop.qualifiedName()), drop.ifExists() != null);
            case AssignValuesContext assign ->
                new VariableStatement.AssignValues(
                        assign.assignment().stream()
                                .map(each -> Tokens.parts(each.qualifiedName()))
                                .toList(),
                        assign.assignment().stream()
                                .map(each -> ExpressionReader.read(each.expression()))
                                .toList());
            case AssignRowContext assign ->
                new VariableStatement.AssignRow(names(assign.variables()), QueryReader.read(assign.query()));
            case ExecuteImmediateContext execute -> {
                Tokens.refuse(execute.selectItems(), "EXECUTE IMMEDIATE with USING");
                yield new Statement.ExecuteImmediate(
                        ExpressionReader.read(execute.expression()), names(execute.variables()));
            }
            default -> throw Tokens.unknown(statement);
        };
    }

    private static Statement declare(DeclareVariablesContext declare) {
        if (declare.type() == null && declare.initialValue() == null) {
            throw new SkepException(
                    ErrorClass.INVALID_SQL_SYNTAX,
                    "VARIABLE_TYPE_OR_DEFAULT_REQUIRED",
                    "A variable needs a type, a default, or both.");
        }
        return new VariableStatement.Declare(
                names(declare.variables()),
                declare.type() == null ? null : TypeReader.read(declare.type()),
                declare.initialValue() == null
                        ? new Expr.Constant(SimpleType.VOID, null)
                        : ExpressionReader.read(declare.initialValue().expression()),
                declare.REPLACE() != null);
    }

    private static List<List<String>> names(@Nullable VariablesContext list) {
        return list == null
                ? List.of()
                : list.qualifiedName().stream().map(Tokens::parts).toList();
    }
}
