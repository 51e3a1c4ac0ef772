package io.skep.server.session;

/** Decides who may connect. Every way in from the network asks it: SASL, HTTP, and OpenSession on a bare socket. */
public interface Logins {
    /** It does not say which of the two is wrong. */
    String REFUSAL = "The user name or the password is wrong.";

    /** Takes every name on trust. */
    Logins NONE = new Logins() {
        @Override
        public boolean accepts(String user, String password) {
            return true;
        }

        @Override
        public boolean mayActAs(String user, String other) {
            return true;
        }
    };

    /** What the client left out is empty. */
    boolean accepts(String user, String password);

    /** Whether a user who has logged in may open a session under another's name. */
    boolean mayActAs(String user, String other);
}
