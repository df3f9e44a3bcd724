package dev.grader.api.infrastructure.crypto;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Makes secrets, and the digests that are stored in their place. 256 random bits need no salt and no slow hash. */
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

    /** A second secret that shows knowledge of the first, and does not give it away. */
    public static String derive(String purpose, String secret) {
        return base64Url(digest(purpose + " " + secret));
    }

    /** Takes the same time wherever they differ. */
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
