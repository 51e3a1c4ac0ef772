package io.skep.engine.filesystem;

import org.jspecify.annotations.Nullable;

/** Takes apart and puts together paths that are in their normal form. It never looks at a store. */
public final class PathNames {
    private PathNames() {}

    public static String child(String folder, String name) {
        return folder.endsWith("/") ? folder + name : folder + "/" + name;
    }

    /** The last part of a path. */
    public static String name(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** The folder above a path, or null for the root. */
    public static @Nullable String parent(String path) {
        int scheme = path.startsWith("/") ? -1 : path.indexOf("://");
        int root = path.indexOf('/', scheme < 0 ? 0 : scheme + "://".length());
        if (root < 0 || root == path.length() - 1) {
            return null;
        }
        int last = path.lastIndexOf('/');
        return path.substring(0, last == root ? last + 1 : last);
    }

    /** The folder above a path that is not the root. */
    public static String folderOf(String path) {
        String parent = parent(path);
        if (parent == null) {
            throw new IllegalArgumentException("No folder holds " + path);
        }
        return parent;
    }

    /** Whether a path is the folder itself, or anywhere below it. */
    public static boolean isWithin(String path, String folder) {
        return path.startsWith(folder)
                && (path.length() == folder.length() || folder.endsWith("/") || path.charAt(folder.length()) == '/');
    }
}
