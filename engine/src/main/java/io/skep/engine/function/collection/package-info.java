/**
 * Functions on arrays, maps and structs, with and without lambdas. Internal.
 *
 * <p>Start at {@link Constructors} and {@link Lookups}. Values are boxed here, and a map is an array of entries.
 */
package io.skep.engine.function.collection;
