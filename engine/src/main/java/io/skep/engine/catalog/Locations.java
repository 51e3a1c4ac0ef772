package io.skep.engine.catalog;

import java.util.regex.Pattern;

/** Arithmetic on the paths of folders, which are normalized and may start with a scheme. */
public final class Locations {
    private static final Pattern ABSOLUTE = Pattern.compile("/|[A-Za-z][A-Za-z0-9+.-]*:/");

    private Locations() {}

    public static boolean isAbsolute(String path) {
        return ABSOLUTE.matcher(path).lookingAt();
    }

    /** An absolute {@code path} stays as it is, and an empty one is the folder itself. */
    public static String resolve(String folder, String path) {
        if (path.isEmpty()) {
            return folder;
        }
        return isAbsolute(path) ? path : withSlash(folder) + path;
    }

    /** The inverse of {@link #resolve}: the path from the folder on if it lies inside, and else the whole path. */
    public static String relativize(String folder, String path) {
        if (path.equals(folder)) {
            return "";
        }
        String inside =
                contains(folder, path) ? path.substring(withSlash(folder).length()) : path;
        return isAbsolute(inside) ? path : inside;
    }

    /** Whether the path is the folder, or lies anywhere under it. */
    public static boolean contains(String folder, String path) {
        return withSlash(path).startsWith(withSlash(folder));
    }

    private static String withSlash(String folder) {
        return folder.endsWith("/") ? folder : folder + "/";
    }
}
