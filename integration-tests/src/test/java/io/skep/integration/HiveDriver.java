package io.skep.integration;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;

/** Apache Hive's JDBC drivers. Each generation carries its own Thrift classes, so each has a class loader. */
enum HiveDriver {
    HIVE_2("assembly/apache-beeline/target/lib"),
    HIVE_4("integration-tests/target/hive-jdbc");

    private final ClassLoader loader;

    HiveDriver(String jarFolder) {
        List<URL> jars = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(Installation.CHECKOUT.resolve(jarFolder))) {
            for (Path jar : files) {
                jars.add(jar.toUri().toURL());
            }
        } catch (IOException missing) {
            throw new IllegalStateException("The build has not fetched the driver into " + jarFolder, missing);
        }
        loader = new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    Connection connect(String url) throws SQLException {
        Thread thread = Thread.currentThread();
        ClassLoader previous = thread.getContextClassLoader();
        thread.setContextClassLoader(loader);
        try {
            Driver driver = (Driver) loader.loadClass("org.apache.hive.jdbc.HiveDriver")
                    .getConstructor()
                    .newInstance();
            return driver.connect(url, new Properties());
        } catch (ReflectiveOperationException broken) {
            throw new IllegalStateException(broken);
        } finally {
            thread.setContextClassLoader(previous);
        }
    }
}
