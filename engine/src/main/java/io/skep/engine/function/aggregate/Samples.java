package io.skep.engine.function.aggregate;

import io.skep.engine.function.AggregateState;
import java.io.Serial;
import java.util.Arrays;

/** The state of a percentile: numbers, each with how often it counts. Equal ones are folded when the arrays fill up. */
public final class Samples implements AggregateState {
    @Serial
    private static final long serialVersionUID = 1;

    private double[] values = new double[4];
    private long[] weights = new long[4];
    private int size;
    private long total;

    @Override
    public long retainedBytes() {
        return 64 + 16L * values.length;
    }

    long total() {
        return total;
    }

    void add(double value, long weight) {
        if (size == values.length) {
            sort();
            if (size > values.length / 2) {
                values = Arrays.copyOf(values, 2 * values.length);
                weights = Arrays.copyOf(weights, values.length);
            }
        }
        values[size] = value;
        weights[size++] = weight;
        total += weight;
    }

    void addAll(Samples other) {
        for (int i = 0; i < other.size; i++) {
            add(other.values[i], other.weights[i]);
        }
    }

    /** Leaves each number once, in order. */
    void sort() {
        double[] sorted = values.clone();
        Arrays.sort(sorted, 0, size);
        int distinct = 0;
        for (int i = 0; i < size; i++) {
            if (distinct == 0 || Double.compare(sorted[i], sorted[distinct - 1]) != 0) {
                sorted[distinct++] = sorted[i];
            }
        }
        long[] summed = new long[weights.length];
        for (int i = 0; i < size; i++) {
            summed[Arrays.binarySearch(sorted, 0, distinct, values[i])] += weights[i];
        }
        values = sorted;
        weights = summed;
        size = distinct;
    }

    /** The number at a rank from 0, once sorted. */
    double at(long rank) {
        int index = 0;
        for (long passed = weights[0]; passed <= rank; passed += weights[index]) {
            index++;
        }
        return values[index];
    }
}
