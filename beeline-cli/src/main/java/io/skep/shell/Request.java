package io.skep.shell;

import io.skep.shell.session.Login;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a command line asks for, beyond options. The readers of flags fill it in. */
final class Request {
    @Nullable
    Login login;

    boolean asksForPassword;

    /** For every connection: {@code hiveconf:KEY} and {@code hivevar:KEY}. */
    final Map<String, String> sharedProperties = new HashMap<>();

    /** Statements that prepare the session, before anything of the user's runs. */
    final List<String> preparations = new ArrayList<>();

    final List<Path> initFiles = new ArrayList<>();
    final List<String> statements = new ArrayList<>();

    @Nullable
    Path script;

    /** Text to print instead of running. */
    @Nullable
    String help;

    final List<String> warnings = new ArrayList<>();

    boolean readsStandardInput() {
        return statements.isEmpty() && script == null;
    }
}
