package io.skep.server.transport;

import io.skep.engine.setting.Settings;
import io.skep.server.config.ServerSettings;
import io.skep.server.session.Logins;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** Finds out who sent a request, from its Basic credentials or from the cookie that an earlier login earned. */
final class HttpLogins {
    private static final String COOKIE = "hive.server2.auth=";
    private static final String BASIC = "Basic ";

    private final Logins logins;
    private final boolean givesCookies;
    private final Duration cookieAge;
    private final CookieSigner signer = new CookieSigner();

    HttpLogins(Logins logins, Settings settings) {
        this.logins = logins;
        this.cookieAge = settings.get(ServerSettings.COOKIE_AGE);
        this.givesCookies = settings.get(ServerSettings.COOKIES) && cookieAge.isPositive();
    }

    /** Null for a client that gives no name, as on a bare socket. Adds a cookie or a challenge to the response. */
    @Nullable
    String userOf(HttpFields request, HttpFields.Mutable response) throws HttpRefusal {
        Instant now = Instant.now();
        List<String> cookies = cookiesIn(request);
        List<String> known = cookies.stream()
                .map(cookie -> signer.userOf(cookie, now))
                .filter(Objects::nonNull)
                .toList();
        String authorization = request.get(HttpHeader.AUTHORIZATION);
        if (authorization == null) {
            if (!known.isEmpty()) {
                return known.getLast();
            }
            // JDBC sends no credentials while it has a cookie, until it is refused.
            if (!cookies.isEmpty() || !logins.accepts("", "")) {
                throw challenge(response, "Log in with a user name and a password.");
            }
            return null;
        }
        String user = logIn(authorization, response);
        if (givesCookies && !known.contains(user) && !failsOnCookies(request)) {
            String cookie = COOKIE + signer.sign(user, now.plus(cookieAge));
            long seconds = Math.ceilDiv(cookieAge.toMillis(), 1000);
            response.add(
                    HttpHeader.SET_COOKIE,
                    cookie + "; Max-Age=" + Math.min(seconds, Integer.MAX_VALUE) + "; Path=/; HttpOnly");
        }
        return user;
    }

    /** PyHive's HTTP client, in Thrift 0.16, throws on any Set-Cookie. It sends its credentials each time anyway. */
    private static boolean failsOnCookies(HttpFields request) {
        String agent = request.get(HttpHeader.USER_AGENT);
        return agent != null && agent.startsWith("Python/THttpClient");
    }

    /** Node's client sends back every Set-Cookie line whole, attributes and all, which no strict parser takes. */
    private static List<String> cookiesIn(HttpFields request) {
        return request.getValuesList(HttpHeader.COOKIE).stream()
                .flatMap(line -> List.of(line.split("[;,]", -1)).stream())
                .map(String::strip)
                .filter(pair -> pair.startsWith(COOKIE))
                .map(pair -> pair.substring(COOKIE.length()).replace("\"", ""))
                .toList();
    }

    private String logIn(String authorization, HttpFields.Mutable response) throws HttpRefusal {
        if (!authorization.regionMatches(true, 0, BASIC, 0, BASIC.length())) {
            throw challenge(response, "Skep takes only Basic logins. Connect without a Kerberos principal or a token.");
        }
        String[] userAndPassword =
                decode(authorization.substring(BASIC.length())).split(":", 2);
        if (userAndPassword.length < 2) {
            throw challenge(response, "Basic credentials must be a user, a colon and a password, in Base64.");
        }
        if (!logins.accepts(userAndPassword[0], userAndPassword[1])) {
            throw challenge(response, Logins.REFUSAL);
        }
        return userAndPassword[0];
    }

    /** Empty if the text is not Base64. */
    private static String decode(String base64) {
        try {
            return new String(Base64.getDecoder().decode(base64.strip()), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException garbled) {
            return "";
        }
    }

    private static HttpRefusal challenge(HttpFields.Mutable response, String reason) {
        response.put(HttpHeader.WWW_AUTHENTICATE, "Basic realm=\"Skep\", charset=\"UTF-8\"");
        return new HttpRefusal(HttpStatus.UNAUTHORIZED_401, reason);
    }
}
