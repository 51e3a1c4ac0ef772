package io.skep.engine.optimizer.joinorder;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An order in which to join a set of relations, with its cost. Both sides are null for a single relation. */
record JoinTree(
        long set,
        double cost,
        @Nullable JoinTree left,
        @Nullable JoinTree right) {
    /** Trying every order takes 3^n steps. */
    private static final int MAX_EXHAUSTIVE = 11;

    /** The cheapest order that it can find. It may be bushy, and has a cross product only where it must. */
    static JoinTree cheapest(int relations, JoinCosts costs) {
        List<JoinTree> leaves = IntStream.range(0, relations)
                .mapToObj(index -> new JoinTree(1L << index, 0, null, null))
                .toList();
        JoinTree best = relations <= MAX_EXHAUSTIVE ? exhaustive(leaves, costs) : null;
        return best != null ? best : greedy(leaves, costs);
    }

    /** Finds the best tree for each connected subset from those of its parts. Null if the whole is not connected. */
    private static @Nullable JoinTree exhaustive(List<JoinTree> leaves, JoinCosts costs) {
        @Nullable JoinTree[] best = new JoinTree[1 << leaves.size()];
        leaves.forEach(leaf -> best[(int) leaf.set()] = leaf);
        for (int set = 1; set < best.length; set++) {
            for (int part = (set - 1) & set; part > 0; part = (part - 1) & set) {
                JoinTree left = best[set & ~part];
                JoinTree right = best[part];
                if (left == null || right == null || !isWorthTrying(left, right, costs)) {
                    continue;
                }
                JoinTree joined = join(left, right, costs);
                JoinTree rival = best[set];
                if (rival == null || joined.cost() < rival.cost()) {
                    best[set] = joined;
                }
            }
        }
        return best[best.length - 1];
    }

    private static boolean isWorthTrying(JoinTree left, JoinTree right, JoinCosts costs) {
        return isOneWayRound(left, right, costs) && costs.areConnected(left.set(), right.set());
    }

    /** Whether the two can be joined this way round. The cost is the same both ways, so only one counts. */
    private static boolean isOneWayRound(JoinTree left, JoinTree right, JoinCosts costs) {
        return (left.set() < right.set() || costs.isAttachment(right.set())) && costs.canJoin(left.set(), right.set());
    }

    /** Joins the connected pair with the smallest result, again and again. */
    private static JoinTree greedy(List<JoinTree> leaves, JoinCosts costs) {
        List<JoinTree> trees = new ArrayList<>(leaves);
        while (trees.size() > 1) {
            JoinTree next = smallestJoin(trees, costs, true);
            JoinTree joined = next != null ? next : requireNonNull(smallestJoin(trees, costs, false));
            trees.removeIf(tree -> (tree.set() & joined.set()) != 0);
            trees.add(joined);
        }
        return trees.getFirst();
    }

    private static @Nullable JoinTree smallestJoin(List<JoinTree> trees, JoinCosts costs, boolean connectedOnly) {
        JoinTree best = null;
        for (JoinTree left : trees) {
            for (JoinTree right : trees) {
                boolean allowed = connectedOnly ? isWorthTrying(left, right, costs) : isOneWayRound(left, right, costs);
                if (allowed && (best == null || costs.rows(left.set() | right.set()) < costs.rows(best.set()))) {
                    best = join(left, right, costs);
                }
            }
        }
        return best;
    }

    private static JoinTree join(JoinTree left, JoinTree right, JoinCosts costs) {
        double cost = left.cost() + right.cost() + costs.cost(left.set(), right.set());
        return new JoinTree(left.set() | right.set(), cost, left, right);
    }
}
