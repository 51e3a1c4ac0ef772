package io.skep.integration;

import io.skep.integration.Installation.Urls;

/** The ways in which Hive's clients reach a server. */
enum HiveTransport {
    SASL,
    NOSASL,
    HTTP;

    /** More session keys may follow, each after a semicolon. */
    String url(Urls urls) {
        return switch (this) {
            case SASL -> urls.binary() + "/default";
            case NOSASL -> urls.binary() + "/default;auth=noSasl";
            case HTTP -> urls.http();
        };
    }
}
