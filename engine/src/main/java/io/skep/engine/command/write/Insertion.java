package io.skep.engine.command.write;

import io.skep.engine.storage.Transaction;

/** One INSERT of a statement, analyzed and checked. */
@FunctionalInterface
interface Insertion {
    /** Runs its query. Nothing that it does to files may show before the transaction commits. */
    void run(Transaction transaction);
}
