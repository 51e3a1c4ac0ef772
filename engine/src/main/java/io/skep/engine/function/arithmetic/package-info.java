/**
 * The operators on integers and floating-point numbers. Internal.
 *
 * <p>Start at {@link CheckedArithmetic}, which serves ANSI mode; {@link WrappingArithmetic} is its legacy twin. {@link
 * Operands} says which overload a mix of types gets.
 */
package io.skep.engine.function.arithmetic;
