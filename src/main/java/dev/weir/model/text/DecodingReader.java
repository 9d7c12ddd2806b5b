package dev.weir.model.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a stream in the encoding that its first bytes mark. Unmarked text is UTF-8, unless the
 * first byte outside ASCII shows otherwise. A fault is raised only after all the text before it has
 * been handed out, so that the caller knows its line.
 */
final class DecodingReader extends Reader {
  private static final int BUFFER = 1 << 16;
  private static final String WINDOWS = "windows-1252";

  private final InputStream in;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).limit(0);
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).limit(0);
  private CharsetDecoder decoder = UTF_8.newDecoder();
  private boolean started;
  private boolean undecided;
  private boolean guessed;
  private boolean ended;
  private long total;

  DecodingReader(InputStream in) {
    this.in = in;
  }

  /** Whether the text has been taken as Windows-1252 only because it is not UTF-8. */
  boolean guessed() {
    return guessed;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (!started) {
      start();
    }
    if (!chars.hasRemaining() && !decode()) {
      return -1;
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    return count;
  }

  private void start() throws IOException {
    started = true;
    while (bytes.remaining() < 200 && !ended) {
      fill();
    }
    String head =
        new String(bytes.array(), 0, Math.min(200, bytes.limit()), StandardCharsets.ISO_8859_1);
    Charset marked = marked(head);
    undecided = marked == null;
    if (marked != null) {
      decoder = marked.newDecoder();
    }
    if (decode() && chars.get(0) == '\ufeff') {
      chars.position(1);
    }
  }

  private static @Nullable Charset marked(String head) {
    if (head.startsWith("\u00ef\u00bb\u00bf")) {
      return UTF_8;
    }
    if (head.startsWith("\u00ff\u00fe\0\0") || head.startsWith("\0\0\u00fe\u00ff")) {
      return Charset.forName("UTF-32");
    }
    if (head.startsWith("\u00ff\u00fe") || (head.startsWith("\0", 1) && head.startsWith("\0", 3))) {
      return StandardCharsets.UTF_16LE;
    }
    if (head.startsWith("\u00fe\u00ff") || (head.startsWith("\0") && head.startsWith("\0", 2))) {
      return StandardCharsets.UTF_16BE;
    }
    return head.startsWith("<?xml") ? declared(head) : null;
  }

  /** Editors save in UTF-8 or Windows-1252 and leave the declaration, so those are not trusted. */
  private static @Nullable Charset declared(String head) {
    Matcher name =
        Pattern.compile("^[^>]*encoding\\s*=\\s*[\"'](\\p{Alpha}[\\w.-]*)").matcher(head);
    if (!name.find() || name.group(1).matches("(?i)utf.*|iso-8859-1|latin-?1|(us-)?ascii|.*1252")) {
      return null;
    }
    if (!Charset.isSupported(name.group(1))) {
      throw new InvalidInputException("unknown encoding " + Text.quote(name.group(1)));
    }
    return Charset.forName(name.group(1));
  }

  private boolean decode() throws IOException {
    chars.clear();
    while (true) {
      int before = bytes.position();
      CoderResult result = decoder.decode(bytes, chars, ended);
      if (chars.position() > 0) {
        undecided &= bytes.position() - before == chars.position();
        break;
      } else if (result.isError() && undecided) {
        decoder = Charset.forName(WINDOWS).newDecoder();
        undecided = false;
        guessed = true;
      } else if (result.isError()) {
        throw new InvalidInputException(
            "not valid "
                + (guessed ? "UTF-8 or Windows-1252" : decoder.charset().name())
                + " text; the file is cut short, mixes encodings or is not text");
      } else if (ended) {
        break;
      } else {
        fill();
      }
    }
    return chars.flip().hasRemaining();
  }

  private void fill() throws IOException {
    bytes.compact();
    int count;
    try {
      count = in.read(bytes.array(), bytes.position(), bytes.remaining());
    } catch (EOFException | ZipException e) {
      throw InputText.damaged();
    }
    ended = count < 0;
    total += Math.max(count, 0);
    bytes.position(bytes.position() + Math.max(count, 0)).flip();
    if (total > Limits.STREAMED_BYTES) {
      throw Limits.tooLargeToStream();
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
