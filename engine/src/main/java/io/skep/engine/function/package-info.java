/**
 * Built-in functions, each written once as an annotated static method. Internal.
 *
 * <p>Start at {@link ScalarFunction} and {@link AggregateFunction}, which give the calling conventions. {@link
 * FunctionRegistry} picks an overload for a call. The interpreter then calls the method through an {@link Invoker},
 * and generated code calls it by name.
 *
 * <p>The functions themselves are in the sub-packages, by family. To add one, write the method with its {@link
 * Documentation}, then run {@code mvn test -pl engine -Dtest=FunctionCatalogTest -Dregenerate}, which rewrites the
 * index of names and the manual.
 */
package io.skep.engine.function;
