package dev.grader.api.infrastructure.crypto;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Generates secrets, and the digests that are stored instead of them. 256 random bits need no salt or slow hash. */
public final class Secrets {
    private static final SecureRandom RANDOM = new SecureRandom();

    private Secrets() {}

    public static String generate() {
        byte[] bits = new byte[32];
        RANDOM.nextBytes(bits);
        return base64Url(bits);
    }

    public static byte[] digest(String secret) {
        return sha256().digest(secret.getBytes(UTF_8));
    }

    /** Derives a second secret, which proves knowledge of the first without revealing it. */
    public static String derive(String purpose, String secret) {
        return base64Url(digest(purpose + " " + secret));
    }

    /** Compares two secrets in constant time, to prevent timing attacks. */
    public static boolean constantTimeEquals(String expected, @Nullable String given) {
        return given != null && MessageDigest.isEqual(digest(expected), digest(given));
    }

    public static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
    }

    private static String base64Url(byte[] bits) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bits);
    }
}
