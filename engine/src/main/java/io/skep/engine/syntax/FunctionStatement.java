package io.skep.engine.syntax;

import java.util.List;

/** A statement on user functions or their jars. */
public sealed interface FunctionStatement extends Statement {
    /** What both kinds of CREATE FUNCTION start with. */
    record Header(List<String> name, boolean temporary, WhenTaken whenTaken) {}

    /** {@code CREATE FUNCTION name(...) RETURN body}. {@code sql} is the whole statement. */
    record CreateSql(Header header, SqlFunction function, String sql) implements FunctionStatement {}

    /** {@code CREATE FUNCTION name AS 'className' USING JAR ...}. */
    record CreateClass(Header header, String className, List<String> jars) implements FunctionStatement {}

    /** {@code DROP [TEMPORARY] FUNCTION}. */
    record Drop(List<String> name, boolean temporary, boolean ifExists) implements FunctionStatement {}

    /** {@code REFRESH FUNCTION}. */
    record Refresh(List<String> name) implements FunctionStatement {}

    /** {@code ADD JAR}. */
    record AddJars(List<String> paths) implements FunctionStatement {}

    /** {@code LIST JARS}. With no names it lists all. */
    record ListJars(List<String> names) implements FunctionStatement {}
}
