package dev.weir.format;

import dev.weir.model.InvalidInputException;
import dev.weir.model.text.InputText;
import dev.weir.model.text.Limits;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarFile;

/** The files of a series, in order, from a list of files, folders and tar archives. */
final class MatrixFiles implements Closeable {
  /** One file, with its name for messages. */
  record Entry(String name, Content content) {}

  /** Opens the bytes of a file. */
  interface Content {
    InputStream open() throws IOException;
  }

  private final List<Entry> entries = new ArrayList<>();
  private final List<Closeable> archives = new ArrayList<>();

  List<Entry> entries() {
    return entries;
  }

  /** Adds a file, or the files of a folder or archive in the order of their names. */
  void add(Path path) throws IOException {
    int before = entries.size();
    if (Files.isDirectory(path)) {
      addFolder(path);
    } else {
      addFile(path);
    }
    if (entries.size() == before) {
      throw new InvalidInputException(path + ": holds no files");
    }
  }

  private void addFolder(Path folder) throws IOException {
    if (!Files.isReadable(folder)) {
      throw new InvalidInputException(folder + ": permission denied");
    }
    try (Stream<Path> all = Files.list(folder)) {
      List<Path> files =
          all.filter(file -> !Files.isDirectory(file) && !isHidden(file.toString())).toList();
      for (Path file : NaturalOrder.sorted(files, Path::toString)) {
        addFile(file);
      }
    }
  }

  private void addFile(Path file) throws IOException {
    // A pipe can be read only once, so it is not looked into.
    boolean pipe =
        InputText.isStandardInput(file) || (Files.exists(file) && !Files.isRegularFile(file));
    if (pipe || !addArchive(file)) {
      entries.add(new Entry(InputText.nameOf(file), () -> InputText.open(file)));
    }
  }

  /** Returns false if the file is no archive. */
  private boolean addArchive(Path file) throws IOException {
    SeekableByteChannel copy;
    InputStream bytes = InputText.open(file);
    try (bytes) {
      BufferedInputStream plain = InputText.unpack(bytes);
      if (!InputText.isTar(plain)) {
        return false;
      }
      copy = spool(plain);
    } catch (InvalidInputException e) {
      throw e.at(file.toString());
    }
    TarFile tar;
    try {
      tar = new TarFile(copy);
    } catch (IOException | IllegalArgumentException e) {
      throw new InvalidInputException(file + ": the archive is cut short or damaged");
    }
    List<TarArchiveEntry> files =
        tar.getEntries().stream().filter(MatrixFiles::isPlainFile).toList();
    for (TarArchiveEntry entry : NaturalOrder.sorted(files, TarArchiveEntry::getName)) {
      entries.add(new Entry(file + "/" + entry.getName(), () -> tar.getInputStream(entry)));
    }
    return true;
  }

  /** An archive lists its files in any order, so it is copied to where they can be picked out. */
  private SeekableByteChannel spool(InputStream plain) throws IOException {
    SeekableByteChannel copy =
        Files.newByteChannel(
            Files.createTempFile("weir", ".tar"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    archives.add(copy);
    OutputStream out = Channels.newOutputStream(copy);
    byte[] buffer = new byte[1 << 16];
    try {
      for (int count = plain.read(buffer); count >= 0; count = plain.read(buffer)) {
        if (copy.position() + count > Limits.STREAMED_BYTES) {
          throw Limits.tooLargeToStream();
        }
        out.write(buffer, 0, count);
      }
    } catch (EOFException | ZipException e) {
      throw InputText.damaged();
    }
    if (!endsInZeroBlock(copy)) {
      throw new InvalidInputException("the archive is cut short or damaged");
    }
    return copy.position(0);
  }

  /** The library takes an archive that stops between two files as complete. */
  private static boolean endsInZeroBlock(SeekableByteChannel copy) throws IOException {
    byte[] zeros = new byte[512];
    copy.position(Math.max(0, copy.size() - zeros.length));
    return Arrays.equals(zeros, Channels.newInputStream(copy).readNBytes(zeros.length));
  }

  private static boolean isPlainFile(TarArchiveEntry entry) {
    return entry.isFile()
        && !entry.isLink()
        && !entry.isSymbolicLink()
        && !isHidden(entry.getName());
  }

  /** File managers and Excel leave such files beside the real ones. */
  private static boolean isHidden(String path) {
    String name =
        path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf(File.separatorChar)) + 1);
    return name.startsWith(".")
        || name.startsWith("~$")
        || name.equals("Thumbs.db")
        || name.equals("desktop.ini");
  }

  @Override
  public void close() throws IOException {
    for (Closeable archive : archives) {
      archive.close();
    }
  }
}
