/**
 * The interfaces of functions written in Java. This package is public: a class that is compiled against it keeps
 * working in later versions of Skep.
 *
 * <p>Implement {@link ScalarUdf}, {@link AggregateUdf} or {@link TableUdf} in a public class, put it in a jar, and run
 * {@code CREATE FUNCTION name AS 'the.Class' USING JAR '/path/to.jar'}. {@link Udf} has the rules that they share.
 */
package io.skep.engine.udf;
