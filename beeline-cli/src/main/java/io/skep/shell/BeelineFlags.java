package io.skep.shell;

import io.skep.shell.session.Login;
import io.skep.shell.session.Option;
import io.skep.shell.session.Options;
import io.skep.shell.session.ShellException;
import io.skep.shell.session.UserFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Apache beeline's command line. */
final class BeelineFlags {
    private static final String USAGE = """
            Usage: beeline [FLAG]...

              -u URL                  Connect, as to jdbc:hive2://localhost:10000
              -n USER                 The user
              -p [PASSWORD]           The password; without one, the shell asks for it
              -w FILE                 A file that holds the password
              -a TYPE                 The same as ;auth=TYPE in the URL
              -d CLASS                The JDBC driver, for a database of another kind
              -c NAME                 Connect to the URL of this name in beeline-site.xml
              -r                      Connect to the URL that !save kept
              --property-file FILE    Connect as the file's url, user, password and driver say
              -e SQL                  Run statements and exit; may be repeated
              -f FILE                 Run a script and exit
              -i FILE                 Run a script first; may be repeated
              --hiveconf KEY=VALUE    A setting of the session
              --hivevar KEY=VALUE     A variable, for ${hivevar:KEY}
              --help                  Print this
            """;

    private final Request request = new Request();
    private final Map<String, String> properties = new HashMap<>();
    private final Options options;
    private final Map<String, String> environment;
    private @Nullable Login named;

    private BeelineFlags(Options options, Map<String, String> environment) {
        this.options = options;
        this.environment = environment;
    }

    static Request read(List<String> arguments, Options options, Map<String, String> environment) {
        options.loadSaved();
        String javaOptions = environment.getOrDefault("HADOOP_CLIENT_OPTS", "");
        if (javaOptions.contains("-Ddisable.quoting.for.sv=false")) {
            options.set(Option.DISABLE_QUOTING, "false");
        }
        return new BeelineFlags(options, environment).read(arguments);
    }

    private Request read(List<String> arguments) {
        for (FlagReader flags = new FlagReader(arguments, request); flags.hasNext(); ) {
            String flag = flags.next();
            switch (flag) {
                case "-u" -> named = new Login(urlOf(flags.value()), Map.of());
                case "-n" -> properties.put(Login.USER, flags.value());
                case "-p" ->
                    flags.optionalValue()
                            .ifPresentOrElse(
                                    password -> properties.put(Login.PASSWORD, password),
                                    () -> request.asksForPassword = true);
                case "-w", "--password-file" -> properties.put(Login.PASSWORD, readPassword(flags.value()));
                case "-a", "--authType" -> properties.put("auth", flags.value());
                case "-d" -> properties.put(Login.DRIVER, flags.value());
                case "-c" -> named = connectionFiles().named(flags.value());
                case "-r", "--reconnect" -> named = savedLogin();
                case "--property-file" -> named = Login.fromPropertyFile(UserFiles.path(flags.value()));
                case "-h", "--help" -> request.help = USAGE + Main.optionsHelp();
                default -> readOther(flag, flags);
            }
        }
        Optional<Login> login = named != null || request.help != null ? Optional.ofNullable(named) : usualLogin();
        request.login = login.map(found -> found.with(properties)).orElse(null);
        return request;
    }

    /** Apache beeline passes over an option that it does not know, and its versions know different ones. */
    private void readOther(String flag, FlagReader flags) {
        if (flags.readShared(options)) {
            return;
        }
        if (!flag.startsWith("--")) {
            throw flags.unknown();
        }
        request.warnings.add("There is no option " + flag + ", so it has no effect. --help lists them.");
    }

    /** A word that is no URL may be the name of one in the environment. */
    private String urlOf(String given) {
        String url = given.replaceAll("^[\"'](.*)[\"']$", "$1");
        return environment.getOrDefault("BEELINE_URL_" + url.toUpperCase(Locale.ROOT), url);
    }

    private Login savedLogin() {
        if (options.text(Option.LAST_URL).isEmpty()) {
            throw new ShellException("-r found no saved URL. Connect with -u, and type !save.");
        }
        return new Login(options.text(Option.LAST_URL), Map.of());
    }

    private Optional<Login> usualLogin() {
        return connectionFiles().usual();
    }

    private ConnectionFiles connectionFiles() {
        return new ConnectionFiles(options.folder(), environment);
    }

    private static String readPassword(String name) {
        Path file = UserFiles.path(name);
        try {
            return Files.readString(file).strip();
        } catch (IOException failure) {
            throw ShellException.cannot("read " + file, failure);
        }
    }
}
