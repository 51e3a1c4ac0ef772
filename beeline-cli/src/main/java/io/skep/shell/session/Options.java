package io.skep.shell.session;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;

/** The values of the options. They are saved in the file that Apache beeline uses, under its keys. */
public final class Options {
    /** Apache beeline's options for which this shell has no use. Scripts may set them. */
    private static final Set<String> WITHOUT_EFFECT =
            Set.of("fastconnect", "maxheight", "trimscripts", "entirelineascommand", "report", "authtype");

    private static final String SAVED_PREFIX = "beeline.";

    private final Map<Option, String> values = new EnumMap<>(Option.class);
    private final Path folder;

    /** @param folder holds the saved options and the history */
    public Options(Path folder) {
        this.folder = folder;
    }

    public static boolean exists(String name) {
        return Option.named(name).isPresent() || WITHOUT_EFFECT.contains(name.toLowerCase(Locale.ROOT));
    }

    public void set(String name, String value) {
        if (!exists(name)) {
            throw new ShellException("There is no option " + name + ". !set lists them.");
        }
        Option.named(name).ifPresent(option -> set(option, value));
    }

    public void set(Option option, String value) {
        values.put(option, option.check(value));
    }

    public boolean isSet(Option option) {
        return values.containsKey(option);
    }

    public String text(Option option) {
        return values.getOrDefault(option, option.defaultValue());
    }

    public boolean isOn(Option option) {
        return Boolean.parseBoolean(text(option));
    }

    public int number(Option option) {
        return Integer.parseInt(text(option));
    }

    public Path folder() {
        return folder;
    }

    /** Apache beeline also saves where its own history is, in a format that is not ours. */
    public void loadSaved() {
        Properties saved = readSaved();
        for (Option option : Option.values()) {
            String value = saved.getProperty(savedKey(option), "");
            if (!value.isEmpty() && option != Option.HISTORY_FILE) {
                try {
                    set(option, value);
                } catch (ShellException refused) {
                    throw new ShellException(refused.getMessage() + " It is saved in " + file() + ".");
                }
            }
        }
    }

    /** Keeps the keys that only Apache beeline knows. */
    public Path save() {
        Properties saved = readSaved();
        values.forEach((option, value) -> saved.setProperty(savedKey(option), value));
        try {
            Files.createDirectories(folder);
            try (OutputStream out = Files.newOutputStream(file())) {
                saved.store(out, null);
            }
        } catch (IOException failure) {
            throw ShellException.cannot("write " + file(), failure);
        }
        return file();
    }

    private Properties readSaved() {
        return Files.exists(file()) ? UserFiles.readProperties(file()) : new Properties();
    }

    private Path file() {
        return folder.resolve("beeline.properties");
    }

    private static String savedKey(Option option) {
        return SAVED_PREFIX + option.key().toLowerCase(Locale.ROOT);
    }
}
