package io.putback.evaluation.experiment;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** SHA-256 of a sequence of values, each with its length so that no two sequences run together. */
final class Digest {
  private final MessageDigest sha;
  private final ByteBuffer word = ByteBuffer.allocate(Long.BYTES);

  Digest() {
    try {
      sha = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform has SHA-256.", e);
    }
  }

  Digest add(long value) {
    sha.update(word.clear().putLong(value).flip());
    return this;
  }

  Digest add(List<String> texts) {
    add(texts.size());
    for (String text : texts) {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      add(bytes.length);
      sha.update(bytes);
    }
    return this;
  }

  Digest add(double[] values) {
    add(values.length);
    Arrays.stream(values).mapToLong(Double::doubleToLongBits).forEach(this::add);
    return this;
  }

  String finish() {
    return HexFormat.of().formatHex(sha.digest());
  }
}
