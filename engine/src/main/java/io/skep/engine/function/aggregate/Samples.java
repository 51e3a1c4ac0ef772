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

    /** How many of the first numbers are distinct and in order. */
    private int sorted;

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
        if (sorted == size) {
            return;
        }
        double[] recent = Arrays.copyOfRange(values, sorted, size);
        Arrays.sort(recent);
        mergeWith(recent, weightsOf(recent));
    }

    /** The weights of the numbers that came since the last sort, once those are in order. */
    private long[] weightsOf(double[] recent) {
        long[] ordered = new long[recent.length];
        if (Arrays.stream(weights, sorted, size).allMatch(weight -> weight == 1)) {
            Arrays.fill(ordered, 1);
            return ordered;
        }
        for (int i = sorted; i < size; i++) {
            ordered[Arrays.binarySearch(recent, values[i])] += weights[i];
        }
        return ordered;
    }

    private void mergeWith(double[] recent, long[] recentWeights) {
        double[] merged = new double[values.length];
        long[] summed = new long[values.length];
        int count = 0;
        for (int old = 0, fresh = 0; old < sorted || fresh < recent.length; ) {
            boolean takesOld =
                    fresh == recent.length || (old < sorted && Double.compare(values[old], recent[fresh]) <= 0);
            double value = takesOld ? values[old] : recent[fresh];
            if (count == 0 || Double.compare(value, merged[count - 1]) != 0) {
                merged[count++] = value;
            }
            summed[count - 1] += takesOld ? weights[old++] : recentWeights[fresh++];
        }
        values = merged;
        weights = summed;
        size = count;
        sorted = count;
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
