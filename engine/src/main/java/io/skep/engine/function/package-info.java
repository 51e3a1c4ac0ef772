/**
 * Built-in functions, each written once as an annotated static method. Internal.
 *
 * <p>Start at {@link ScalarFunction} and {@link AggregateFunction}, which give the calling conventions. {@link
 * FunctionRegistry} picks an overload for a call. The interpreter then calls the method through an {@link Invoker},
 * and generated code calls it by name.
 */
package io.skep.engine.function;
