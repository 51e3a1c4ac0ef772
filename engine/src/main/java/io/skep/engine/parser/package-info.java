/**
 * Turns SQL text into syntax trees. Internal.
 *
 * <p>Start at {@link SqlParser}. The grammar is {@code SqlGrammar.g4}, and each reader class turns one family of its
 * rules into syntax. What the grammar knows and the engine cannot run is refused here, by name.
 */
package io.skep.engine.parser;
