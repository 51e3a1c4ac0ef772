package io.skep.engine.execution.scan;

import io.skep.engine.error.SkepException;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.DictionaryVector;
import io.skep.engine.vector.FlatVector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a test of one column once for each entry of a dictionary, rather than once for each row. */
final class DictionaryVerdicts implements ScanTest.Selection {
    private final ScanTest.Selection test;
    private @Nullable FlatVector dictionary;
    private long rowsSeen;
    private boolean failed;
    private byte @Nullable [] verdicts;

    DictionaryVerdicts(ScanTest.Selection test) {
        this.test = test;
    }

    @Override
    public int select(Batch batch, int[] rows) {
        if (batch.column(0) instanceof DictionaryVector picked) {
            byte[] known = verdictsFor(picked);
            if (known != null) {
                return lookUp(known, picked.indices(), picked.size(), rows);
            }
        }
        return test.select(batch, rows);
    }

    /** A dictionary is judged once it has served as many rows as it has entries, so at most half the work is wasted. */
    private byte @Nullable [] verdictsFor(DictionaryVector picked) {
        if (!picked.dictionary().equals(dictionary)) {
            dictionary = picked.dictionary();
            rowsSeen = 0;
            failed = false;
            verdicts = null;
        }
        rowsSeen += picked.size();
        if (verdicts == null && !failed && rowsSeen >= picked.dictionary().size()) {
            try {
                verdicts = judge(picked.dictionary());
            } catch (SkepException failure) {
                // The entry may belong to no row that gets this far, so only the rows can tell.
                failed = true;
            }
        }
        return verdicts;
    }

    private byte[] judge(FlatVector entries) {
        int[] passing = new int[entries.size()];
        int passed = test.select(new Batch(entries.size(), List.of(entries)), passing);
        byte[] judged = new byte[entries.size()];
        for (int i = 0; i < passed; i++) {
            judged[passing[i]] = 1;
        }
        return judged;
    }

    private static int lookUp(byte[] verdicts, int[] indices, int count, int[] rows) {
        int passed = 0;
        for (int row = 0; row < count; row++) {
            rows[passed] = row;
            passed += verdicts[indices[row]];
        }
        return passed;
    }
}
