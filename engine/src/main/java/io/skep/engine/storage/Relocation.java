package io.skep.engine.storage;

import static java.util.Objects.requireNonNull;

import io.skep.engine.filesystem.PathNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The moves of one commit, arranged to say where something went. It does not change, so threads share it. */
final class Relocation {
    private final List<Move> moves;
    private final Map<String, String> destinations = new HashMap<>();
    private final PathSet departed = new PathSet();
    private final PathSet arrived = new PathSet();
    private final Map<String, List<String>> departuresByFolder = new HashMap<>();

    Relocation(List<Move> moves) {
        this.moves = moves;
        for (Move move : moves) {
            destinations.put(move.from(), move.to());
            departed.add(move.from());
            arrived.add(move.to());
            departuresByFolder
                    .computeIfAbsent(PathNames.folderOf(move.from()), folder -> new ArrayList<>())
                    .add(PathNames.name(move.from()));
        }
    }

    List<Move> moves() {
        return moves;
    }

    /** Where the thing that was at a path before the commit is after it; null if there cannot have been any. */
    @Nullable
    String follow(String path) {
        String moved = departed.holderOf(path);
        if (moved != null) {
            return requireNonNull(destinations.get(moved)) + path.substring(moved.length());
        }
        return arrived.covers(path) ? null : path;
    }

    /** The names of the entries that the commit took out of a folder. */
    List<String> departuresFrom(String folder) {
        return departuresByFolder.getOrDefault(folder, List.of());
    }
}
