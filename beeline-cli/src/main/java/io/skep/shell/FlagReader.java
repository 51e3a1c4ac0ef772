package io.skep.shell;

import io.skep.shell.session.Options;
import io.skep.shell.session.ShellException;
import io.skep.shell.session.UserFiles;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Walks a command line. A value may follow its flag, or be joined to it: {@code -nalice}, {@code --conf=a=b}. */
final class FlagReader {
    /** Hive's tools also take these after a single dash. */
    private static final Set<String> LONG_FLAGS = Set.of("-hiveconf", "-hivevar", "-help");

    private final Deque<String> remaining;
    private final Request request;
    private String flag = "";
    private @Nullable String joinedValue;

    FlagReader(List<String> arguments, Request request) {
        this.remaining = new ArrayDeque<>(arguments);
        this.request = request;
    }

    boolean hasNext() {
        return !remaining.isEmpty();
    }

    /** A stray word is not repeated in the error, since it may be the second half of a password. */
    String next() {
        String word = remaining.pop();
        if (!word.startsWith("-") || word.length() < 2) {
            String place = flag.isEmpty() ? "The first argument" : "An argument after " + flag;
            throw new ShellException(place + " is not a flag. Quote a value that has spaces; --help lists the flags.");
        }
        String[] nameAndValue = word.split("=", 2);
        if (word.startsWith("--") || LONG_FLAGS.contains(nameAndValue[0])) {
            flag = nameAndValue[0].replaceFirst("^-(?!-)", "--");
            joinedValue = nameAndValue.length > 1 ? nameAndValue[1] : null;
        } else {
            flag = word.substring(0, 2);
            joinedValue = word.length() > 2 ? word.substring(2) : null;
        }
        return flag;
    }

    String value() {
        if (joinedValue != null) {
            return joinedValue;
        }
        if (remaining.isEmpty()) {
            throw new ShellException(flag + " needs a value.");
        }
        return remaining.pop();
    }

    /** Empty at the end, and before what is surely another flag. A password may start with a dash. */
    Optional<String> optionalValue() {
        boolean follows = hasNext() && !remaining.getFirst().matches("(?s)-[a-zA-Z]|-hive(conf|var).*|--\\w.*");
        return joinedValue != null || follows ? Optional.of(value()) : Optional.empty();
    }

    /** One value, and all the bare words after it. */
    List<String> values() {
        Deque<String> values = new ArrayDeque<>(List.of(value()));
        while (hasBareWord()) {
            values.add(remaining.pop());
        }
        return List.copyOf(values);
    }

    /** Takes {@code KEY=VALUE}, for the property {@code PREFIX:KEY}. */
    void readPair(String prefix) {
        String[] keyAndValue = value().split("=", 2);
        if (keyAndValue.length < 2 || keyAndValue[0].isBlank()) {
            throw new ShellException(flag + " takes KEY=VALUE.");
        }
        request.sharedProperties.put(prefix + ":" + keyAndValue[0].strip(), keyAndValue[1]);
    }

    /** Takes the flags that both programs have, and gives false for any other. */
    boolean readShared(Options options) {
        switch (flag) {
            case "-e" -> request.statements.addAll(values());
            case "-f" -> {
                if (request.script != null) {
                    throw new ShellException("-f takes one script. -i runs others before it.");
                }
                request.script = UserFiles.path(value());
            }
            case "-i" -> values().forEach(file -> request.initFiles.add(UserFiles.path(file)));
            case "--hiveconf" -> readPair("hiveconf");
            case "--hivevar" -> readPair("hivevar");
            default -> {
                if (!flag.startsWith("--") || !Options.exists(flag.substring(2))) {
                    return false;
                }
                options.set(flag.substring(2), joinedValue != null || hasBareWord() ? value() : "true");
            }
        }
        if (request.script != null && !request.statements.isEmpty()) {
            throw new ShellException("-e and -f cannot be given together. -i runs a script before -e.");
        }
        return true;
    }

    ShellException unknown() {
        return new ShellException("There is no flag " + flag + ". --help lists them.");
    }

    private boolean hasBareWord() {
        return hasNext() && !remaining.getFirst().startsWith("-");
    }
}
