/** The operators that make several rows of each: {@link ExpandOperator} and {@link GenerateOperator}. Internal. */
package io.skep.engine.execution.expand;
