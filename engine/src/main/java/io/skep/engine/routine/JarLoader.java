package io.skep.engine.routine;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Loads classes and resources from some jars, if the parent does not have them. */
final class JarLoader extends URLClassLoader {
    JarLoader(List<Jar> jars, ClassLoader parent) {
        super(jars.stream().map(JarLoader::urlOf).toArray(URL[]::new), parent);
    }

    private static URL urlOf(Jar jar) {
        try {
            return jar.path().toUri().toURL();
        } catch (MalformedURLException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** The JDK's cache of open jars would serve one that has been replaced, and let one session close another's. */
    @Override
    public @Nullable InputStream getResourceAsStream(String name) {
        URL resource = getResource(name);
        if (resource == null) {
            return null;
        }
        try {
            URLConnection connection = resource.openConnection();
            connection.setUseCaches(false);
            return connection.getInputStream();
        } catch (IOException unreadable) {
            return null;
        }
    }
}
