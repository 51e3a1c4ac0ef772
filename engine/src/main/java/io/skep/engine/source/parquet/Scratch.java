package io.skep.engine.source.parquet;

import io.skep.engine.vector.Capacity;

/** Arrays whose contents need not survive growing. Each method returns the array if it is long enough. */
final class Scratch {
    private Scratch() {}

    static boolean[] atLeast(boolean[] array, int length) {
        return array.length >= length ? array : new boolean[Capacity.grown(array.length, length)];
    }

    static int[] atLeast(int[] array, int length) {
        return array.length >= length ? array : new int[Capacity.grown(array.length, length)];
    }

    static long[] atLeast(long[] array, int length) {
        return array.length >= length ? array : new long[Capacity.grown(array.length, length)];
    }

    static double[] atLeast(double[] array, int length) {
        return array.length >= length ? array : new double[Capacity.grown(array.length, length)];
    }
}
