package io.stridegraph.bulk.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds a file's encoding, and proves that all of the file is in it. */
final class Encodings {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final int HEAD_BYTES = 256;
  private static final int BUFFER_SIZE = 1 << 16;

  /** Western words have few accents in a row. Longer runs are another alphabet. */
  private static final int LONGEST_WESTERN_RUN = 3;

  /** Windows-1252 text now and then holds a pair of bytes that is also UTF-8. */
  private static final int FAULTS_PER_ACCIDENT = 20;

  private static final Pattern XML_DECLARATION =
      Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)[\"']");
  private static final Map<String, String> BINARY_FORMATS =
      Map.of(
          "PK\3\4", "a zip archive inside an archive",
          "\320\317\21\340", "an Excel workbook",
          "ARROW1", "an Arrow file",
          "BZh91AY", "a bzip2 archive",
          "\3757zXZ", "an xz archive",
          "(\265/\375", "a Zstandard archive",
          "gio\0", "a Gryo file");

  private Encodings() {}

  /** What the one pass over all of a file's text shows. */
  record Text(Charset charset, boolean hasQuotes, boolean hasBackslashedQuotes) {}

  static Text detect(InputFile file, ReadContext context) throws IOException {
    String head;
    try (InputStream bytes = file.openBytes()) {
      head = new String(bytes.readNBytes(HEAD_BYTES), ISO_8859_1);
    }
    BINARY_FORMATS.forEach(
        (magic, name) -> {
          if (head.startsWith(magic)) {
            throw new InputException(
                file, "this is " + name, "Unpack it, or save it as CSV, GraphML or GraphSON.");
          }
        });
    Charset stated = marked(head);
    if (stated == null) {
      stated = context.options().encoding != null ? context.options().encoding : declared(head);
    }
    Charset charset = stated == null ? UTF_8 : stated;
    Text text = decode(file, charset);
    if (text != null) {
      return text;
    }
    Scan scan = new Scan(file, charset);
    text = stated == null && scan.looksWestern() ? decode(file, WINDOWS_1252) : null;
    if (text != null) {
      context.note(file, "not UTF-8, so read as Windows-1252; --encoding names another encoding");
      return text;
    }
    throw new InputException(
        file.at(scan.firstFaultLine),
        "byte 0x%02X is not valid %s".formatted(scan.firstFaultByte, charset.name()),
        "Name the file's encoding with --encoding, or mend the line if it mixes two encodings.");
  }

  /** Returns null if the file is not in the encoding. */
  private static @Nullable Text decode(InputFile file, Charset charset) throws IOException {
    boolean quotes = false;
    boolean backslashed = false;
    char[] chars = new char[BUFFER_SIZE];
    try (Reader text = new InputStreamReader(file.openBytes(), charset.newDecoder())) {
      // Each piece starts with the last character of the one before. Strings are searched fastest.
      for (int count;
          (count = text.read(chars, 1, chars.length - 1)) >= 0;
          chars[0] = chars[count]) {
        String piece = new String(chars, 0, count + 1);
        quotes = quotes || piece.indexOf('"') >= 0;
        backslashed = backslashed || (quotes && piece.contains("\\\""));
      }
      return new Text(charset, quotes, backslashed);
    } catch (CharacterCodingException e) {
      return null;
    }
  }

  /** The encoding that a byte-order mark shows, or the zero bytes of UTF-16 without one. */
  private static @Nullable Charset marked(String head) {
    if (head.startsWith("\357\273\277")) {
      return UTF_8;
    } else if (head.startsWith("\377\376\0\0")) {
      return Charset.forName("UTF-32LE");
    } else if (head.startsWith("\0\0\376\377")) {
      return Charset.forName("UTF-32BE");
    } else if (head.startsWith("\377\376") || head.matches("(?s)([^\0]\0){2}.*")) {
      return UTF_16LE;
    } else if (head.startsWith("\376\377") || head.matches("(?s)(\0[^\0]){2}.*")) {
      return UTF_16BE;
    }
    return null;
  }

  private static @Nullable Charset declared(String head) {
    Matcher declaration = XML_DECLARATION.matcher(head);
    if (!declaration.lookingAt() || !Charset.isSupported(declaration.group(1))) {
      return null;
    }
    // A declaration that can be read one byte a letter is not in the UTF-16 that it may claim.
    Charset charset = Charset.forName(declaration.group(1));
    return charset.name().startsWith("UTF-") ? null : charset;
  }

  /** Where and how a file fails to be in an encoding. */
  private static final class Scan {
    private long faults;
    private long firstFaultLine = 1;
    private int firstFaultByte;
    private long nonAsciiChars;
    private int run;
    private int longestRun;
    private char previous;

    Scan(InputFile file, Charset charset) throws IOException {
      CharsetDecoder decoder = charset.newDecoder();
      ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE);
      CharBuffer chars = CharBuffer.allocate(BUFFER_SIZE);
      try (InputStream in = file.openBytes()) {
        for (boolean ended = false; !ended; bytes.compact()) {
          int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
          ended = count < 0;
          bytes.position(bytes.position() + Math.max(count, 0)).flip();
          CoderResult result;
          do {
            result = decoder.decode(bytes, chars.clear(), ended);
            passOver(chars.array(), chars.position());
            if (result.isError()) {
              fault(Byte.toUnsignedInt(bytes.get()));
            }
          } while (!result.isUnderflow());
        }
      }
    }

    private void passOver(char[] chars, int length) {
      if (length == 0) {
        return;
      }
      int lineEnds = 0;
      int nonAscii = 0;
      char before = previous;
      for (int i = 0; i < length; i++) {
        char c = chars[i];
        if (c > Byte.MAX_VALUE) {
          nonAscii++;
        } else if (c == '\r' || (c == '\n' && before != '\r')) {
          lineEnds++;
        }
        before = c;
      }
      previous = before;
      nonAsciiChars += nonAscii;
      firstFaultLine += faults == 0 ? lineEnds : 0;
      run = 0;
    }

    private void fault(int value) {
      if (faults++ == 0) {
        firstFaultByte = value;
      }
      longestRun = Math.max(longestRun, ++run);
    }

    boolean looksWestern() {
      return nonAsciiChars * FAULTS_PER_ACCIDENT <= faults && longestRun <= LONGEST_WESTERN_RUN;
    }
  }
}
