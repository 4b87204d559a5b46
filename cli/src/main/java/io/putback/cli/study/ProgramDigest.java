package io.putback.cli.study;

import io.putback.api.Catalogue;
import io.putback.api.DataException;
import io.putback.cli.describe.ListCommand;
import io.putback.evaluation.experiment.Experiment;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A digest of the code that scores depend on. A researcher who stops a study, mends a method and
 * starts again must not be given the old method's replicates.
 */
final class ProgramDigest {
  private ProgramDigest() {}

  static String of(Catalogue catalogue) {
    Stream<Class<?>> providers =
        ListCommand.kinds().values().stream()
            .flatMap(kind -> catalogue.all(kind).stream())
            .map(Object::getClass);
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      Set<Path> seen = new HashSet<>();
      for (Class<?> type :
          Stream.concat(Stream.of(Catalogue.class, Experiment.class), providers).toList()) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        if (source != null && source.getLocation().getProtocol().equals("file")) {
          Path code = Path.of(source.getLocation().toURI());
          if (seen.add(code)) {
            add(code, digest);
          }
        }
      }
      return HexFormat.of().formatHex(digest.digest());
    } catch (IOException | URISyntaxException | NoSuchAlgorithmException e) {
      throw new DataException(
          "Cannot read putback's own jars or its plugins: " + e.getMessage() + ".", e);
    }
  }

  private static void add(Path jarOrFolder, MessageDigest digest) throws IOException {
    try (Stream<Path> files = Files.walk(jarOrFolder.toRealPath())) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        digest.update(Files.readAllBytes(file));
      }
    }
  }
}
