package io.skep.engine.function.encoding;

import io.skep.engine.error.SkepException;
import io.skep.engine.function.CallSiteTypes;
import io.skep.engine.function.Coercion;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.Errors;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.setting.FunctionSettings;
import io.skep.engine.type.Bytes;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Hashes of values, and digests of bytes. */
public final class HashFunctions {
    private static final String DIGEST = "(BINARY) -> STRING";

    private HashFunctions() {}

    /** Equal maps may list their entries in different orders, so they have no hash. */
    public static final class Hashable implements TypeRule {
        @Override
        public Typing apply(Typing call) {
            if (!call.settings().get(FunctionSettings.HASH_MAPS)
                    && call.argumentTypes().stream().anyMatch(Coercion::holdsMap)) {
                throw Errors.mismatch(
                        "HASH_MAP_TYPE", call.name() + " cannot take a map. Hash its sorted entries instead.");
            }
            return call;
        }
    }

    @ScalarFunction(name = "hash", signature = "(ANY, ANY...) -> INT", rule = Hashable.class)
    @Documentation(
            summary = "Spark's 32-bit Murmur3 hash of the values.",
            example = "hash('bee', 1)",
            result = "-890049988")
    public static int hash(@Prepared CallSiteTypes types, @Nullable Object... values) {
        return (int) hashAll(Murmur3.INSTANCE, types, values);
    }

    @ScalarFunction(name = "xxhash64", signature = "(ANY, ANY...) -> BIGINT", rule = Hashable.class)
    @Documentation(
            summary = "Spark's 64-bit xxHash of the values.",
            example = "xxhash64('bee', 1)",
            result = "6472560841426459581")
    public static long xxHash64(@Prepared CallSiteTypes types, @Nullable Object... values) {
        return hashAll(XxHash64.INSTANCE, types, values);
    }

    private static long hashAll(ValueHasher hasher, CallSiteTypes types, @Nullable Object[] values) {
        long hash = ValueHasher.SEED;
        for (int i = 0; i < values.length; i++) {
            hash = hasher.of(values[i], types.argument(i), hash);
        }
        return hash;
    }

    @ScalarFunction(name = "crc32", signature = "(BINARY) -> BIGINT")
    @Documentation(summary = "The CRC-32 checksum.", example = "crc32('123456789')", result = "3421780262")
    public static long crc32(Bytes bytes) {
        CRC32 checksum = new CRC32();
        checksum.update(bytes.array(), bytes.start(), bytes.length());
        return checksum.getValue();
    }

    @ScalarFunction(name = "md5", signature = DIGEST)
    @Documentation(
            summary = "The MD5 digest, in hexadecimal.",
            example = "md5('abc')",
            result = "900150983cd24fb0d6963f7d28e17f72")
    public static Bytes md5(Bytes bytes) {
        return digest("MD5", bytes);
    }

    @ScalarFunction(
            name = {"sha1", "sha"},
            signature = DIGEST)
    @Documentation(
            summary = "The SHA-1 digest, in hexadecimal.",
            example = "sha1('abc')",
            result = "a9993e364706816aba3e25717850c26c9cd0d89d")
    public static Bytes sha1(Bytes bytes) {
        return digest("SHA-1", bytes);
    }

    @ScalarFunction(name = "sha2", signature = "(BINARY, INT) -> STRING")
    @Documentation(
            summary = "The SHA-2 digest of 224, 256 (or 0), 384 or 512 bits, in hexadecimal; else NULL.",
            example = "left(sha2('abc', 256), 16)",
            result = "ba7816bf8f01cfea")
    public static @Nullable Bytes sha2(Bytes bytes, int bits) {
        return switch (bits) {
            case 0, 256 -> digest("SHA-256", bytes);
            case 224 -> digest("SHA-224", bytes);
            case 384 -> digest("SHA-384", bytes);
            case 512 -> digest("SHA-512", bytes);
            default -> null;
        };
    }

    private static Bytes digest(String algorithm, Bytes bytes) {
        try {
            MessageDigest digest = MessageDigest.getInstance(algorithm);
            digest.update(bytes.array(), bytes.start(), bytes.length());
            return Bytes.utf8(HexFormat.of().formatHex(digest.digest()));
        } catch (NoSuchAlgorithmException missing) {
            throw SkepException.unsupported(algorithm + " on this JVM");
        }
    }
}
