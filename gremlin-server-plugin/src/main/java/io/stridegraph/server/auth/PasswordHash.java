package io.stridegraph.server.auth;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** Salted PBKDF2 hashes, written as {@code pbkdf2-sha256$ITERATIONS$SALT$HASH} in Base64. */
public final class PasswordHash {
  private static final int ITERATIONS = 600_000;
  private static final int SALT_BYTES = 16;
  private static final int HASH_BITS = 256;
  private static final Pattern FORM =
      Pattern.compile(
          "pbkdf2-sha256\\$([1-9]\\d{0,7})\\$([A-Za-z0-9+/]{22})\\$([A-Za-z0-9+/]{43})");

  /** Matches no password, at the cost of a real hash, so that timing does not tell who exists. */
  static final String DECOY =
      format(ITERATIONS, new byte[SALT_BYTES], new byte[HASH_BITS / Byte.SIZE]);

  private PasswordHash() {}

  public static String of(String password) {
    return of(password, ITERATIONS);
  }

  public static String of(String password, int iterations) {
    byte[] salt = new byte[SALT_BYTES];
    new SecureRandom().nextBytes(salt);
    return format(iterations, salt, derive(password, salt, iterations));
  }

  static boolean isWellFormed(String hash) {
    return FORM.matcher(hash).matches();
  }

  static boolean matches(String hash, String password) {
    Matcher parts = FORM.matcher(hash);
    Base64.Decoder base64 = Base64.getDecoder();
    return parts.matches()
        && MessageDigest.isEqual(
            base64.decode(parts.group(3)),
            derive(password, base64.decode(parts.group(2)), Integer.parseInt(parts.group(1))));
  }

  private static String format(int iterations, byte[] salt, byte[] hash) {
    Base64.Encoder base64 = Base64.getEncoder().withoutPadding();
    return "pbkdf2-sha256$"
        + iterations
        + "$"
        + base64.encodeToString(salt)
        + "$"
        + base64.encodeToString(hash);
  }

  private static byte[] derive(String password, byte[] salt, int iterations) {
    try {
      return SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
          .generateSecret(new PBEKeySpec(password.toCharArray(), salt, iterations, HASH_BITS))
          .getEncoded();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This Java runtime has no PBKDF2WithHmacSHA256.", e);
    }
  }
}
