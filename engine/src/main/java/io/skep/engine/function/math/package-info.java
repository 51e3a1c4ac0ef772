/**
 * Mathematical functions other than the operators. Internal.
 *
 * <p>Start at {@link RoundingFunctions}, whose result types need the most care.
 */
package io.skep.engine.function.math;
