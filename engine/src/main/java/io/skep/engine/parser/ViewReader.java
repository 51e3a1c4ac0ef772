package io.skep.engine.parser;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.parser.grammar.SqlGrammar.CreateFileViewContext;
import io.skep.engine.parser.grammar.SqlGrammar.CreateViewContext;
import io.skep.engine.parser.grammar.SqlGrammar.DropViewContext;
import io.skep.engine.parser.grammar.SqlGrammar.QualifiedNameContext;
import io.skep.engine.parser.grammar.SqlGrammar.SchemaModeContext;
import io.skep.engine.parser.grammar.SqlGrammar.TablePropertiesContext;
import io.skep.engine.parser.grammar.SqlGrammar.ViewColumnContext;
import io.skep.engine.parser.grammar.SqlGrammar.ViewHeaderContext;
import io.skep.engine.parser.grammar.SqlGrammar.ViewStatementContext;
import io.skep.engine.syntax.SchemaMode;
import io.skep.engine.syntax.Statement;
import io.skep.engine.syntax.ViewStatement;
import io.skep.engine.syntax.WhenTaken;
import io.skep.engine.type.StructType;
import java.util.List;

/** Reads CREATE VIEW and DROP VIEW. */
final class ViewReader {
    private ViewReader() {}

    static Statement read(ViewStatementContext statement) {
        return switch (statement) {
            case CreateViewContext view -> create(view);
            case CreateFileViewContext view -> createOverFiles(view);
            case DropViewContext drop ->
                new ViewStatement.Drop(Tokens.parts(drop.qualifiedName()), drop.ifExists() != null);
            default -> throw Tokens.unknown(statement);
        };
    }

    static SchemaMode schemaMode(SchemaModeContext mode) {
        if (mode.EVOLUTION() != null) {
            return mode.TYPE() != null ? SchemaMode.TYPE_EVOLUTION : SchemaMode.EVOLUTION;
        }
        return mode.BINDING() != null ? SchemaMode.BINDING : SchemaMode.COMPENSATION;
    }

    private static Statement create(CreateViewContext view) {
        ViewStatement.Header header = header(view.viewHeader());
        SchemaModeContext mode = ClauseReader.atMostOne(view.schemaMode(), "WITH SCHEMA");
        TablePropertiesContext properties = ClauseReader.atMostOne(view.tableProperties(), "TBLPROPERTIES");
        boolean permanent = header.lifetime() == ViewStatement.Lifetime.PERMANENT;
        if (!permanent && (mode != null || properties != null)) {
            throw ClauseReader.invalid(view, "A temporary view takes neither TBLPROPERTIES nor WITH SCHEMA.");
        }
        SchemaMode usualMode = permanent ? SchemaMode.COMPENSATION : SchemaMode.BINDING;
        SchemaMode chosen = mode == null ? usualMode : schemaMode(mode);
        boolean keepsItsNames =
                chosen == SchemaMode.EVOLUTION && !view.viewColumn().isEmpty();
        return new ViewStatement.Create(
                header,
                view.viewColumn().stream().map(ViewReader::column).toList(),
                ClauseReader.optionalComment(ClauseReader.atMostOne(view.comment(), "COMMENT")),
                ClauseReader.tableProperties(properties),
                keepsItsNames ? SchemaMode.TYPE_EVOLUTION : chosen,
                ClauseReader.source(view.query()),
                QueryReader.read(view.query()));
    }

    private static ViewStatement.ViewColumn column(ViewColumnContext column) {
        return new ViewStatement.ViewColumn(
                Tokens.name(column.anyName()), ClauseReader.optionalComment(column.comment()));
    }

    private static Statement createOverFiles(CreateFileViewContext view) {
        ViewStatement.Header header = header(view.viewHeader());
        if (header.lifetime() == ViewStatement.Lifetime.PERMANENT) {
            throw Tokens.error(
                    view.provider(),
                    ErrorClass.PARSE_SYNTAX_ERROR,
                    "Only a temporary view takes USING. To keep files under a name, use CREATE TABLE.");
        }
        StructType schema = view.field().isEmpty() ? null : TypeReader.struct(view.field());
        return new ViewStatement.CreateOverFiles(
                header, schema, ClauseReader.provider(view.provider()), ClauseReader.options(view.optionList()));
    }

    private static ViewStatement.Header header(ViewHeaderContext header) {
        List<String> name = Tokens.parts(header.qualifiedName());
        if (header.REPLACE() != null && header.ifNotExists() != null) {
            throw Tokens.error(
                    header,
                    ErrorClass.CREATE_VIEW_WITH_IF_NOT_EXISTS_AND_REPLACE,
                    "OR REPLACE and IF NOT EXISTS contradict each other. Remove one.");
        }
        WhenTaken whenTaken = ClauseReader.whenTaken(header, header.REPLACE() != null, header.ifNotExists() != null);
        if (header.temporary() == null) {
            return new ViewStatement.Header(name, ViewStatement.Lifetime.PERMANENT, whenTaken);
        }
        requireUnqualified(header.qualifiedName());
        ViewStatement.Lifetime lifetime =
                header.GLOBAL() != null ? ViewStatement.Lifetime.GLOBAL : ViewStatement.Lifetime.TEMPORARY;
        return new ViewStatement.Header(name, lifetime, whenTaken);
    }

    static void requireUnqualified(QualifiedNameContext name) {
        List<String> parts = Tokens.parts(name);
        if (parts.size() > 1) {
            throw Tokens.error(
                    name,
                    ErrorClass.TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS,
                    "A temporary view belongs to no database. Name it just `%s`.".formatted(parts.getLast()));
        }
    }
}
