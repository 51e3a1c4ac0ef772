package io.skep.engine.plan;

import io.skep.engine.expression.Column;
import io.skep.engine.expression.Expression;
import java.io.Serializable;

/**
 * The boolean column that a mark join adds: the three-valued OR of {@code test} over a left row's pairs, and so false
 * when it has none. EXISTS tests TRUE, and {@code x IN (SELECT y ...)} tests {@code x = y}.
 */
public record Mark(Column column, Expression test) implements Serializable {}
