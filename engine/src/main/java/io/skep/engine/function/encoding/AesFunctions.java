package io.skep.engine.function.encoding;

import io.skep.engine.error.SkepException;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.Errors;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.function.string.Concatenation;
import io.skep.engine.type.Bytes;
import java.security.GeneralSecurityException;
import java.security.ProviderException;
import java.security.SecureRandom;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** AES in Spark's layout, in which the initialization vector comes before the encrypted bytes. */
public final class AesFunctions {
    private static final String ARGUMENTS = "(BINARY, BINARY, STRING...) -> BINARY";
    private static final int GCM_TAG_BITS = 128;
    private static final SecureRandom RANDOM = new SecureRandom();

    private AesFunctions() {}

    /** Limits the options. Those that are binary pass as strings, which hold any bytes. */
    public static final class Options implements TypeRule {
        @Override
        public Typing apply(Typing call) {
            int most = call.name().equals("aes_encrypt") ? 6 : 5;
            if (call.arity() > most) {
                throw Errors.wrongArity(call.name(), "2 to " + most, call.arity());
            }
            return call;
        }
    }

    private enum BlockMode {
        ECB("PKCS", "AES/ECB/PKCS5Padding", 0),
        CBC("PKCS", "AES/CBC/PKCS5Padding", 16),
        GCM("NONE", "AES/GCM/NoPadding", 12);

        private final String padding;
        private final String transformation;
        private final int vectorLength;

        BlockMode(String padding, String transformation, int vectorLength) {
            this.padding = padding;
            this.transformation = transformation;
            this.vectorLength = vectorLength;
        }

        static BlockMode of(Bytes[] options) {
            String name = options.length > 0 ? options[0].toString() : GCM.name();
            String padding = options.length > 1 ? options[1].toString() : "DEFAULT";
            for (BlockMode mode : values()) {
                if (mode.name().equalsIgnoreCase(name)
                        && (padding.equalsIgnoreCase("DEFAULT") || padding.equalsIgnoreCase(mode.padding))) {
                    return mode;
                }
            }
            throw SkepException.unsupported("AES in mode %s with padding %s".formatted(name, padding));
        }

        Bytes run(int direction, Bytes input, Bytes key, Bytes vector, Bytes associated) {
            if (key.length() != 16 && key.length() != 24 && key.length() != 32) {
                throw Errors.invalidParameter(
                        "AES_KEY_LENGTH", "An AES key has 16, 24 or 32 bytes, not " + key.length() + ".");
            }
            if (associated.length() > 0 && this != GCM) {
                throw SkepException.unsupported("associated data in AES mode " + this);
            }
            try {
                Cipher cipher = Cipher.getInstance(transformation);
                SecretKeySpec secret = new SecretKeySpec(key.toByteArray(), "AES");
                switch (this) {
                    case ECB -> cipher.init(direction, secret);
                    case CBC -> cipher.init(direction, secret, new IvParameterSpec(vector.toByteArray()));
                    case GCM -> {
                        cipher.init(direction, secret, new GCMParameterSpec(GCM_TAG_BITS, vector.toByteArray()));
                        cipher.updateAAD(associated.toByteArray());
                    }
                }
                return Bytes.of(cipher.doFinal(input.toByteArray()));
            } catch (GeneralSecurityException | ProviderException refused) {
                throw undecipherable();
            }
        }
    }

    @ScalarFunction(name = "aes_encrypt", signature = ARGUMENTS, rule = Options.class, deterministic = false)
    @Documentation(
            summary = "`input` encrypted with a key of 16, 24 or 32 bytes. The options are the mode (GCM by "
                    + "default, CBC or ECB),"
                    + "the padding (DEFAULT), the initialization vector (random by default) and GCM's associated data.",
            example = "hex(aes_encrypt('bee', '0123456789abcdef', 'ECB'))",
            result = "8B89A18AFF4B71050B15CBE9180EDDF9")
    public static Bytes encrypt(Bytes input, Bytes key, Bytes... options) {
        BlockMode mode = BlockMode.of(options);
        Bytes vector = option(options, 2);
        if (vector.length() == 0) {
            vector = Bytes.of(new byte[mode.vectorLength]);
            RANDOM.nextBytes(vector.array());
        } else if (mode == BlockMode.ECB) {
            throw SkepException.unsupported("an initialization vector in AES mode ECB");
        } else if (vector.length() != mode.vectorLength) {
            throw Errors.invalidParameter(
                    "AES_IV_LENGTH",
                    "The initialization vector of %s has %d bytes, not %d."
                            .formatted(mode, mode.vectorLength, vector.length()));
        }
        return Concatenation.concat(vector, mode.run(Cipher.ENCRYPT_MODE, input, key, vector, option(options, 3)));
    }

    @ScalarFunction(name = "aes_decrypt", tryName = "try_aes_decrypt", signature = ARGUMENTS, rule = Options.class)
    @Documentation(
            summary = "The inverse of `aes_encrypt`. The options are the mode, the padding and the associated data.",
            example = "aes_decrypt(aes_encrypt('bee', '0123456789abcdef'), '0123456789abcdef')",
            result = "bee")
    public static Bytes decrypt(Bytes input, Bytes key, Bytes... options) {
        BlockMode mode = BlockMode.of(options);
        if (input.length() < mode.vectorLength) {
            throw undecipherable();
        }
        Bytes encrypted = input.slice(mode.vectorLength, input.length());
        return mode.run(Cipher.DECRYPT_MODE, encrypted, key, input.slice(0, mode.vectorLength), option(options, 2));
    }

    private static Bytes option(Bytes[] options, int index) {
        return index < options.length ? options[index] : Bytes.EMPTY;
    }

    private static SkepException undecipherable() {
        return Errors.invalidParameter(
                "AES_CRYPTO_ERROR", "The input was not encrypted with this key and these options.");
    }
}
