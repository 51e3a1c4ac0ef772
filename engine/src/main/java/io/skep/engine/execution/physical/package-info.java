/** Physical plans: how a query is computed, as serializable data. Start at {@link PhysicalPlan}. Internal. */
package io.skep.engine.execution.physical;
