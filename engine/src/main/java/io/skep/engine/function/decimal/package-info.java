/**
 * Decimal arithmetic on scaled integers. Internal.
 *
 * <p>Start at {@link DecimalOperators}. {@link DecimalTypes} gives the result types, and {@link WideRegister} does the
 * 128-bit work. {@code BigDecimal} serves only for what does not fit in 128 bits.
 */
package io.skep.engine.function.decimal;
