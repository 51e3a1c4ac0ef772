/**
 * Typed expressions, with every name bound and every cast explicit. Internal.
 *
 * <p>Start at {@link Expression}. Only what has its own control flow, or what the optimizer reasons about, is a node;
 * everything else is a {@link Call}. A subquery is no expression: the analyzer turns it into a join, and leaves a
 * {@link Column} in its place. {@link Interpreter} evaluates a tree without compiling it.
 */
package io.skep.engine.expression;
