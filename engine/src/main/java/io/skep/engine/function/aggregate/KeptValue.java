package io.skep.engine.function.aggregate;

import io.skep.engine.function.PackableState;
import io.skep.engine.type.Values;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serial;
import org.jspecify.annotations.Nullable;

/** The state of an aggregate that picks one row: its value, and the key that it won with. */
public final class KeptValue implements PackableState {
    @Serial
    private static final long serialVersionUID = 1;

    private boolean present;

    @SuppressWarnings("serial") // Every boxed SQL value is serializable.
    private @Nullable Object value;

    @SuppressWarnings("serial")
    private @Nullable Object key;

    private long bytes;

    @Override
    public long retainedBytes() {
        return 32 + bytes;
    }

    @Override
    public void pack(DataOutput out) throws IOException {
        out.writeBoolean(present);
        PackedValues.write(value, out);
        PackedValues.write(key, out);
    }

    @Override
    public void unpack(DataInput in) throws IOException {
        present = in.readBoolean();
        value = PackedValues.read(in);
        key = PackedValues.read(in);
        bytes = Values.retainedBytes(value) + Values.retainedBytes(key);
    }

    boolean isPresent() {
        return present;
    }

    @Nullable
    Object value() {
        return value;
    }

    void keep(@Nullable Object newValue, @Nullable Object newKey) {
        present = true;
        value = Values.copy(newValue);
        key = Values.copy(newKey);
        bytes = Values.retainedBytes(value) + Values.retainedBytes(key);
    }

    /**
     * Keeps a value that comes before the present one, in ascending order for a direction of 1 and descending for -1.
     */
    void offer(@Nullable Object candidate, int direction) {
        if (candidate != null && (!present || direction * Integer.signum(Values.compare(candidate, value)) < 0)) {
            keep(candidate, null);
        }
    }

    /** As {@link #offer}, by a key. Of equal keys the later wins. */
    void offerByKey(@Nullable Object candidate, Object candidateKey, int direction) {
        if (!present || direction * Integer.signum(Values.compare(candidateKey, key)) <= 0) {
            keep(candidate, candidateKey);
        }
    }

    void mergeByKey(KeptValue other, int direction) {
        if (other.key != null) {
            offerByKey(other.value, other.key, direction);
        }
    }
}
