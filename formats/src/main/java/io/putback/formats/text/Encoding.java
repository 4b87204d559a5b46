package io.putback.formats.text;

import io.putback.api.DataException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * How a file's text is stored. Where delimiters, quotes and line ends are their ASCII bytes, the
 * file is scanned as it is, so even a wrong guess cannot change a known cell. Other encodings are
 * scanned as UTF-8 and written back as they were.
 *
 * @param stored the encoding on the disk
 * @param markLength the bytes of the byte-order mark
 * @param settled false while only ASCII has been seen and nothing names the encoding
 */
public record Encoding(Charset stored, boolean transcoded, int markLength, boolean settled) {
  public static final Encoding UTF_8 = new Encoding(StandardCharsets.UTF_8, false, 0, true);
  private static final String WESTERN = "windows-1252";
  private static final String SYNTAX = "\t\n\r \"#,-.09;AZaz|";

  /** By the mark, else as given, else by the zero bytes of UTF-16, else for now the usual one. */
  public static Encoding of(InputFile input, @Nullable Charset given, Charset usual) {
    byte[] start = input.start();
    if (InputFile.startsWith(start, 0xef, 0xbb, 0xbf)) {
      return new Encoding(StandardCharsets.UTF_8, false, 3, true);
    }
    if (InputFile.startsWith(start, 0xff, 0xfe, 0, 0)
        || InputFile.startsWith(start, 0, 0, 0xfe, 0xff)) {
      return new Encoding(Charset.forName(start[0] == 0 ? "UTF-32BE" : "UTF-32LE"), true, 4, true);
    }
    if (InputFile.startsWith(start, 0xff, 0xfe) || InputFile.startsWith(start, 0xfe, 0xff)) {
      return new Encoding(
          start[0] == -1 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE, true, 2, true);
    }
    Charset wide = wideWithoutMark(start);
    if (given != null && !given.equals(StandardCharsets.UTF_16)) {
      boolean ascii =
          Arrays.equals(SYNTAX.getBytes(given), SYNTAX.getBytes(StandardCharsets.US_ASCII))
              && !given.name().contains("2022");
      return new Encoding(given, !ascii, 0, true);
    }
    if (wide != null || given != null) {
      return new Encoding(wide == null ? StandardCharsets.UTF_16LE : wide, true, 0, true);
    }
    return new Encoding(usual, false, 0, false);
  }

  /** In UTF-16 every digit, delimiter and line end has a zero byte, always on the same side. */
  private static @Nullable Charset wideWithoutMark(byte[] start) {
    int[] zeros = new int[2];
    for (int i = 0; i < start.length; i++) {
      zeros[i & 1] += start[i] == 0 ? 1 : 0;
    }
    int most = Math.max(zeros[0], zeros[1]);
    if (most * 8 <= start.length || Math.min(zeros[0], zeros[1]) * 8 > most) {
      return null;
    }
    return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
  }

  /** The encoding of the bytes that are scanned. */
  public Charset scanned() {
    return transcoded ? StandardCharsets.UTF_8 : stored;
  }

  /** This encoding after seeing a block that is not all ASCII. */
  public Encoding seeing(TextBlock block, FileWarnings warnings) {
    if (block.ascii() || transcoded || (settled && !stored.equals(StandardCharsets.UTF_8))) {
      return this;
    }
    int valid = 0;
    int invalid = 0;
    String text = new String(block.bytes(), 0, block.length(), StandardCharsets.UTF_8);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      invalid += c == '\ufffd' ? 1 : 0;
      valid += c > 127 && c != '\ufffd' ? 1 : 0;
    }
    if (invalid == 0 || isUtf8(block.bytes(), 0, block.length())) {
      return settled ? this : UTF_8;
    }
    if (settled || valid > invalid) {
      warnings.warn(
          "encoding",
          warnings.file()
              + " has bytes that are not UTF-8; cells with them are read as "
              + WESTERN
              + " and kept as typed. If the file has another encoding, name it with --encoding.");
      return settled ? this : UTF_8;
    }
    Charset guess = guess(block);
    warnings.warn(
        "encoding",
        warnings.file()
            + " is not UTF-8, so it is read and written as "
            + guess.name()
            + "; if names or labels look wrong, give --encoding.");
    return new Encoding(guess, false, 0, true);
  }

  private static Charset guess(TextBlock block) {
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(block.bytes(), 0, block.length());
    detector.dataEnd();
    String name = detector.getDetectedCharset();
    // Western text has accents between plain letters; other scripts have runs of high bytes.
    int high = 0;
    int paired = 0;
    for (int i = 1; i < block.length(); i++) {
      high += block.bytes()[i] < 0 ? 1 : 0;
      paired += block.bytes()[i] < 0 && block.bytes()[i - 1] < 0 ? 1 : 0;
    }
    boolean usable =
        name != null && Charset.isSupported(name) && !name.startsWith("UTF") && paired * 5 > high;
    return Charset.forName(usable ? name : WESTERN);
  }

  public String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, scanned());
    if (text.indexOf('\ufffd') < 0
        || (scanned().equals(StandardCharsets.UTF_8) && isUtf8(bytes, from, to))) {
      return text;
    }
    // Latin-1 decodes every byte, so labels that differ never become one.
    String western = new String(bytes, from, to - from, Charset.forName(WESTERN));
    return western.indexOf('\ufffd') < 0
        ? western
        : new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
  }

  public byte[] encode(String text, String file) {
    for (Charset charset :
        List.of(scanned(), Charset.forName(WESTERN), StandardCharsets.ISO_8859_1)) {
      byte[] bytes = text.getBytes(charset);
      if (decode(bytes, 0, bytes.length).equals(text)) {
        return bytes;
      }
    }
    throw new DataException(
        "The fill "
            + FileWarnings.quote(text)
            + " cannot be written in "
            + stored.name()
            + ", the encoding of "
            + file
            + "; save that file as UTF-8.");
  }

  private static boolean isUtf8(byte[] bytes, int from, int to) {
    return !StandardCharsets.UTF_8
        .newDecoder()
        .decode(ByteBuffer.wrap(bytes, from, to - from), CharBuffer.allocate(to - from), true)
        .isError();
  }

  /** The text after the byte-order mark, in the scanned encoding. */
  public InputStream open(InputFile input) throws IOException {
    input.stream().skipNBytes(markLength);
    if (!transcoded) {
      return input.stream();
    }
    return Transcoding.toUtf8(input.stream(), stored, input.name());
  }

  /** Writes the byte-order mark, and returns a stream that takes text in the scanned encoding. */
  public OutputStream open(OutputStream out) throws IOException {
    if (markLength > 0) {
      out.write("\ufeff".getBytes(stored));
    }
    return transcoded ? Transcoding.fromUtf8(out, stored) : out;
  }

  public String describe() {
    return stored.name() + (markLength > 0 ? " with a byte-order mark" : "");
  }
}
