package io.skep.engine.execution.hash;

import io.skep.engine.memory.Reservation;
import io.skep.engine.vector.Capacity;
import java.util.Arrays;

/**
 * Leads from integer keys that lie close together to their numbers, with no hashing and no comparing. It is an array
 * over the keys' range, in pages that are made when a key first falls in them.
 */
final class DirectIndex {
    private static final int PAGE_BITS = 10;
    private static final int PAGE_SLOTS = 1 << PAGE_BITS;
    private static final int[] EMPTY_PAGE = new int[PAGE_SLOTS];

    /** With more slots than this for each key, a hash table is smaller by far. */
    private static final int SLOTS_PER_KEY = 8;

    private static final int PAGES_ALWAYS_AFFORDABLE = 64;

    /** How many times more pages there may be in the range than in use. */
    private static final int GAP_FACTOR = 64;

    private final Reservation memory;

    /** A slot holds a number plus one. */
    private int[][] pages = new int[0][];

    private long firstPage;
    private int pagesInUse;

    DirectIndex(Reservation memory) {
        this.memory = memory;
    }

    /** Whether {@code count} keys in a range are sure to be taken. */
    static boolean suits(KeyRange range, int count) {
        return (range.max() >> PAGE_BITS) - (range.min() >> PAGE_BITS) < affordablePages(count);
    }

    /** Roughly what {@code count} more keys may reserve. */
    static long bytesFor(int count) {
        return (long) count * SLOTS_PER_KEY * Integer.BYTES;
    }

    private static long affordablePages(int keys) {
        return PAGES_ALWAYS_AFFORDABLE + (long) keys * SLOTS_PER_KEY / PAGE_SLOTS;
    }

    /** The key's number, or {@link KeyTable#ABSENT}. */
    int get(long key) {
        long page = (key >> PAGE_BITS) - firstPage;
        return page >= 0 && page < pages.length ? pages[(int) page][(int) key & (PAGE_SLOTS - 1)] - 1 : KeyTable.ABSENT;
    }

    /** Returns false, and changes nothing, if the keys would be too far apart for their {@code count}. */
    @SuppressWarnings("ReferenceEquality") // The one empty page is known by its identity.
    boolean put(long key, int number, int count) {
        long page = key >> PAGE_BITS;
        if ((page < firstPage || page >= firstPage + pages.length) && !extendTo(page, count)) {
            return false;
        }
        int place = (int) (page - firstPage);
        if (pages[place] == EMPTY_PAGE) {
            if (pagesInUse >= affordablePages(count)) {
                return false;
            }
            memory.grow((long) PAGE_SLOTS * Integer.BYTES);
            pagesInUse++;
            pages[place] = new int[PAGE_SLOTS];
        }
        pages[place][(int) key & (PAGE_SLOTS - 1)] = number + 1;
        return true;
    }

    /** Grows by as much again on the side of the page, so that keys in order seldom come here. */
    private boolean extendTo(long page, int count) {
        if (pages.length == 0) {
            firstPage = page;
        }
        long first = Math.min(page, firstPage);
        long needed = Math.max(page + 1, firstPage + pages.length) - first;
        if (needed > GAP_FACTOR * affordablePages(count)) {
            return false;
        }
        int[][] longer = new int[Capacity.grown(pages.length, needed)][];
        long newFirst = page < firstPage ? firstPage + pages.length - longer.length : firstPage;
        memory.grow((long) (longer.length - pages.length) * Long.BYTES);
        Arrays.fill(longer, EMPTY_PAGE);
        System.arraycopy(pages, 0, longer, (int) (firstPage - newFirst), pages.length);
        pages = longer;
        firstPage = newFirst;
        return true;
    }

    void release() {
        memory.shrink((long) pagesInUse * PAGE_SLOTS * Integer.BYTES + (long) pages.length * Long.BYTES);
    }
}
