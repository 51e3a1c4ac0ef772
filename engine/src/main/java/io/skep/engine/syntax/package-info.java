/**
 * Statements as they were written, with no name resolved and no type known. Internal.
 *
 * <p>Start at {@link Statement}, then {@link Query} and {@link Expr}. Any query can be the input of any other, and
 * positions are optional, so a tree can be built from calls as well as from text.
 */
package io.skep.engine.syntax;
