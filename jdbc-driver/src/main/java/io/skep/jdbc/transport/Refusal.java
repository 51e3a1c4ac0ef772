package io.skep.jdbc.transport;

import java.io.IOException;

/** A failure whose message already gives the cause and the advice. */
public final class Refusal extends IOException {
    private static final long serialVersionUID = 1;

    private static final int TLS_ALERT = 0x15;
    private static final int BARE_THRIFT = 0x80;

    private final boolean ofLogin;

    private Refusal(String message, boolean ofLogin) {
        super(message);
        this.ofLogin = ofLogin;
    }

    public static Refusal because(String message) {
        return new Refusal(message, false);
    }

    static Refusal ofLogin(String reason) {
        return new Refusal("the login was refused (" + reason + "). Check user and password.", true);
    }

    /** Guesses from the first byte of an answer what the other side speaks. */
    public static Refusal ofProtocol(int firstByte) {
        switch (firstByte) {
            case 'H':
                return because("the port speaks HTTP. Add ;transportMode=http;httpPath=cliservice to the URL.");
            case TLS_ALERT:
                return because("the port speaks TLS. Add ;ssl=true to the URL.");
            case BARE_THRIFT:
                return because("the port speaks Thrift without SASL. Add ;auth=noSasl to the URL.");
            case SaslPlain.BAD:
            case SaslPlain.ERROR:
                return because("the port asks for SASL. Take auth=noSasl out of the URL.");
            default:
                return because("what answers there is not HiveServer2's protocol. Check the port and httpPath.");
        }
    }

    boolean isOfLogin() {
        return ofLogin;
    }
}
