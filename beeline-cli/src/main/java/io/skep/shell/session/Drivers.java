package io.skep.shell.session;

import io.skep.jdbc.SkepDriver;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Skep's driver serves Hive's URLs. Others are looked for only when a URL needs one. */
public final class Drivers {
    private final Driver own = new SkepDriver();
    private final List<Driver> named = new ArrayList<>();
    private ClassLoader loader = Drivers.class.getClassLoader();

    Driver find(Login login) throws SQLException {
        // Scripts often name Hive's driver, which need not be here for that.
        login.property(Login.DRIVER)
                .filter(name -> !name.endsWith("HiveDriver") || isPresent(name))
                .ifPresent(this::addClass);
        for (Driver driver : named) {
            if (driver.acceptsURL(login.url())) {
                return driver;
            }
        }
        if (own.acceptsURL(login.url())) {
            return own;
        }
        for (Driver driver : all()) {
            if (driver.acceptsURL(login.url())) {
                return driver;
            }
        }
        throw new ShellException("No driver takes the URL '" + login + "'. Try jdbc:hive2://HOST:PORT/DATABASE.");
    }

    public List<Driver> all() {
        List<Driver> all = new ArrayList<>(named);
        try {
            ServiceLoader.load(Driver.class, loader).forEach(all::add);
        } catch (ServiceConfigurationError | LinkageError broken) {
            throw new ShellException("A JDBC driver cannot be loaded: " + broken.getMessage());
        }
        return all;
    }

    public void addJar(Path jar) {
        try {
            Files.newInputStream(jar).close();
            loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, loader);
        } catch (IOException failure) {
            throw ShellException.cannot("read " + jar, failure);
        }
    }

    public void addClass(String name) {
        try {
            Class<? extends Driver> type = Class.forName(name, true, loader).asSubclass(Driver.class);
            if (named.stream().noneMatch(type::isInstance)) {
                named.addFirst(type.getConstructor().newInstance());
            }
        } catch (ClassNotFoundException missing) {
            throw new ShellException("There is no class " + name + ". Put its jar in jars/, or !addlocaldriverjar it.");
        } catch (ReflectiveOperationException | ClassCastException | LinkageError broken) {
            throw new ShellException(name + " cannot be loaded as a JDBC driver: " + broken);
        }
    }

    private boolean isPresent(String className) {
        return loader.getResource(className.replace('.', '/') + ".class") != null;
    }
}
