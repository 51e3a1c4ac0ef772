package io.skep.shell;

import io.skep.shell.session.Login;
import io.skep.shell.session.ShellException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** The files in which Apache beeline finds a connection when it is given no URL. */
final class ConnectionFiles {
    private static final String SITE_FILE = "beeline-site.xml";
    private static final String URL_PREFIX = "beeline.hs2.jdbc.url.";
    private static final String USER_FILE = "beeline-hs2-connection.xml";
    private static final String USER_PREFIX = "beeline.hs2.connection.";

    private final List<Path> folders = new ArrayList<>();

    ConnectionFiles(Path ownFolder, Map<String, String> environment) {
        folders.add(ownFolder);
        for (String variable : List.of("SKEP_CONF_DIR", "HIVE_CONF_DIR")) {
            if (environment.containsKey(variable)) {
                folders.add(Path.of(environment.get(variable)));
            }
        }
        folders.add(Path.of("/etc/hive/conf"));
    }

    Login named(String name) {
        String url = read(SITE_FILE, URL_PREFIX).get(name);
        if (url == null) {
            throw new ShellException("No " + SITE_FILE + " in " + folders + " has " + URL_PREFIX + name + ".");
        }
        return new Login(url, propertiesOf(read(USER_FILE, USER_PREFIX)));
    }

    Optional<Login> usual() {
        String name = read(SITE_FILE, URL_PREFIX).get("default");
        if (name != null) {
            return Optional.of(named(name));
        }
        Map<String, String> keys = read(USER_FILE, USER_PREFIX);
        if (keys.isEmpty()) {
            return Optional.empty();
        }
        String url = "jdbc:hive2://" + keys.getOrDefault("hosts", "localhost:10000") + "/"
                + keys.getOrDefault("defaultDB", "default");
        return Optional.of(new Login(url, propertiesOf(keys)));
    }

    private static Map<String, String> propertiesOf(Map<String, String> keys) {
        Map<String, String> properties = new HashMap<>();
        keys.forEach((key, value) -> {
            switch (key) {
                case "hosts", "defaultDB" -> {}
                case "hiveconf", "hivevar" -> {
                    for (String pair : value.split(",", -1)) {
                        String[] keyAndValue = pair.split("=", 2);
                        if (keyAndValue.length < 2) {
                            throw new ShellException(USER_PREFIX + key + " takes KEY=VALUE pairs between commas.");
                        }
                        properties.put(key + ":" + keyAndValue[0].strip(), keyAndValue[1].strip());
                    }
                }
                default -> properties.put(key, value);
            }
        });
        return properties;
    }

    /** The keys of the first such file that have the prefix, without it. */
    private Map<String, String> read(String fileName, String prefix) {
        return folders.stream()
                .map(folder -> folder.resolve(fileName))
                .filter(Files::exists)
                .findFirst()
                .map(file -> read(file, prefix))
                .orElse(Map.of());
    }

    private static Map<String, String> read(Path file, String prefix) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        Map<String, String> values = new HashMap<>();
        try (InputStream in = Files.newInputStream(file)) {
            Map<String, String> property = new HashMap<>();
            for (XMLStreamReader xml = factory.createXMLStreamReader(in); xml.hasNext(); xml.next()) {
                if (xml.isStartElement() && xml.getLocalName().matches("name|value")) {
                    property.put(xml.getLocalName(), xml.getElementText().strip());
                } else if (xml.isEndElement() && xml.getLocalName().equals("property")) {
                    String name = property.getOrDefault("name", "");
                    if (name.startsWith(prefix)) {
                        values.put(name.substring(prefix.length()), property.getOrDefault("value", ""));
                    }
                    property.clear();
                }
            }
        } catch (IOException failure) {
            throw ShellException.cannot("read " + file, failure);
        } catch (XMLStreamException malformed) {
            throw new ShellException(file + " is not well-formed XML: "
                    + String.valueOf(malformed.getMessage()).replace('\n', ' '));
        }
        return values;
    }
}
