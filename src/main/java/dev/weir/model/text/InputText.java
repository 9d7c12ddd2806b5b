package dev.weir.model.text;

import dev.weir.model.InvalidInputException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** The text of one file, decompressed and decoded, with its start at hand to tell the format. */
public final class InputText {
  private static final int HEAD = 1 << 18;

  private final String name;
  private final DecodingReader rest;
  private final String head;

  /** Reads the start of the stream. The caller closes it. */
  public InputText(InputStream bytes, String name) throws IOException {
    this.name = name;
    try {
      BufferedInputStream plain = unpack(bytes);
      refuseBinary(plain);
      rest = new DecodingReader(plain);
    } catch (InvalidInputException e) {
      throw e.at(name + ":1");
    }
    head = readOn(new StringBuilder(), HEAD).toString();
    if (head.indexOf('\0') >= 0) {
      throw new InvalidInputException("not a text file: it holds a zero byte")
          .at(name + ":" + Words.lineAt(head, head.indexOf('\0')));
    }
  }

  /** Opens a file, or standard input for {@code -}. */
  public static InputStream open(Path file) throws IOException {
    if (isStandardInput(file)) {
      return System.in;
    }
    if (Files.isDirectory(file)) {
      throw new InvalidInputException(file + ": is a folder, not a file");
    }
    if (!Files.exists(file)) {
      throw new InvalidInputException(file + ": no such file");
    }
    if (!Files.isReadable(file)) {
      throw new InvalidInputException(file + ": permission denied");
    }
    if (Files.size(file) > Limits.STREAMED_BYTES) {
      throw Limits.tooLargeToStream().at(file.toString());
    }
    // Unlike Files.newInputStream, this works on a pipe such as <(curl ...).
    return new FileInputStream(file.toFile());
  }

  public static boolean isStandardInput(Path file) {
    return file.toString().equals("-");
  }

  public static String nameOf(Path file) {
    return isStandardInput(file) ? "standard input" : file.toString();
  }

  /** Returns the content of a stream that may be compressed with gzip. */
  public static BufferedInputStream unpack(InputStream bytes) throws IOException {
    BufferedInputStream in = new BufferedInputStream(bytes);
    try {
      return peek(in, 2).equals("\u001f\u008b")
          ? new BufferedInputStream(new GZIPInputStream(in, 1 << 16))
          : in;
    } catch (EOFException | ZipException e) {
      throw damaged();
    }
  }

  public static boolean isTar(BufferedInputStream in) throws IOException {
    String start = peek(in, 265);
    return start.startsWith("ustar\0", 257) || start.startsWith("ustar  \0", 257);
  }

  public static InvalidInputException damaged() {
    return new InvalidInputException("the compressed file is cut short or damaged");
  }

  private static void refuseBinary(BufferedInputStream in) throws IOException {
    if (isTar(in)) {
      throw new InvalidInputException(
          "this is a tar archive; unpack it, or give it to weir replay");
    }
    if (isZip(in) || peek(in, 4).equals("\u00d0\u00cf\u0011\u00e0")) {
      throw otherArchive();
    }
  }

  public static boolean isZip(BufferedInputStream in) throws IOException {
    return peek(in, 4).equals("PK\3\4");
  }

  public static InvalidInputException otherArchive() {
    return new InvalidInputException(
        "this is a zip archive, or a workbook that is locked or not .xlsx; save the sheet as CSV, or unpack it");
  }

  private static String peek(BufferedInputStream in, int count) throws IOException {
    in.mark(count);
    try {
      String start = new String(in.readNBytes(count), StandardCharsets.ISO_8859_1);
      in.reset();
      return start;
    } catch (EOFException | ZipException e) {
      throw damaged();
    }
  }

  public String head() {
    return head;
  }

  public boolean guessedEncoding() {
    return rest.guessed();
  }

  /** Returns the whole text as a stream. Its faults have no place yet. */
  public Reader stream() throws IOException {
    PushbackReader text = new PushbackReader(rest, head.length() + 1);
    text.unread(head.toCharArray());
    return text;
  }

  /** Returns the whole text, without the end-of-file mark that DOS tools add. */
  public String all() throws IOException {
    StringBuilder text = readOn(new StringBuilder(head), Limits.HELD_CHARACTERS + 1);
    if (text.length() > Limits.HELD_CHARACTERS) {
      throw Limits.tooLargeToHold().at(name);
    }
    boolean marked = !text.isEmpty() && text.charAt(text.length() - 1) == '\u001a';
    return text.substring(0, text.length() - (marked ? 1 : 0));
  }

  private StringBuilder readOn(StringBuilder text, int length) throws IOException {
    char[] buffer = new char[1 << 13];
    try {
      for (int count = 0; count >= 0 && text.length() < length; ) {
        count = rest.read(buffer, 0, Math.min(buffer.length, length - text.length()));
        text.append(buffer, 0, Math.max(count, 0));
      }
    } catch (InvalidInputException e) {
      throw e.at(name + ":" + Words.lineAt(text, text.length()));
    }
    return text;
  }
}
