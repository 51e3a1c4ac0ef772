package io.skep.server.config;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads the two kinds of file that hold settings. */
final class SettingFiles {
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private SettingFiles() {}

    /** Lines of a key, then white space or {@code =}, then a value that is taken as it stands. */
    static Map<String, String> readDefaults(Path file) {
        Map<String, String> values = new HashMap<>();
        List<String> lines = readLines(file);
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).replace(BYTE_ORDER_MARK, "").strip();
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            String[] parts = line.split("\\s*=\\s*|\\s+", 2);
            if (parts.length < 2 || parts[0].isEmpty()) {
                throw new StartupException("Line %d of %s needs a key and a value.".formatted(i + 1, file));
            }
            values.put(parts[0], parts[1]);
        }
        return values;
    }

    /** Hadoop's form: a {@code property} element with a {@code name} and a {@code value} for each setting. */
    static Map<String, String> readHiveSite(Path file) {
        Element root = parseXml(file);
        if (root.getElementsByTagNameNS("*", "include").getLength() > 0) {
            throw new StartupException(file + " includes another file. Move that file's settings into it.");
        }
        Map<String, String> values = new HashMap<>();
        NodeList properties = root.getElementsByTagName("property");
        for (int i = 0; i < properties.getLength(); i++) {
            Element property = (Element) properties.item(i);
            String name = childText(property, "name");
            if (name.isEmpty()) {
                throw new StartupException("Property %d of %s has no name.".formatted(i + 1, file));
            }
            // Hive's own template is full of empty values, which stand for the default.
            String value = childText(property, "value");
            if (!value.isEmpty()) {
                values.put(name, value);
            }
        }
        return values;
    }

    private static List<String> readLines(Path file) {
        try {
            return Files.readAllLines(file);
        } catch (CharacterCodingException garbled) {
            throw new StartupException(file + " is not UTF-8 text.", garbled);
        } catch (IOException unreadable) {
            throw new StartupException("Cannot read %s: %s".formatted(file, unreadable), unreadable);
        }
    }

    private static Element parseXml(Path file) {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
            factory.setAttribute(XMLConstants.ACCESS_EXTERNAL_DTD, "");
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(file.toFile()).getDocumentElement();
        } catch (SAXParseException malformed) {
            throw new StartupException(
                    "Line %d of %s is not valid XML: %s"
                            .formatted(malformed.getLineNumber(), file, malformed.getMessage()),
                    malformed);
        } catch (IOException | SAXException | ParserConfigurationException unreadable) {
            throw new StartupException("Cannot read %s: %s".formatted(file, unreadable), unreadable);
        }
    }

    private static String childText(Element parent, String tag) {
        NodeList children = parent.getElementsByTagName(tag);
        return children.getLength() == 0
                ? ""
                : children.item(0).getTextContent().strip();
    }
}
