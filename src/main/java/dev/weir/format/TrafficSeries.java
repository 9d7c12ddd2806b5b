package dev.weir.format;

import static java.util.Objects.requireNonNull;

import dev.weir.format.draft.Draft;
import dev.weir.model.Network;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One topology under a series of traffic matrices, which are read one at a time. */
public final class TrafficSeries implements Closeable {
  private final MatrixFiles files;
  private final Draft links;
  private final ImportOptions options;
  private final Consumer<String> notes;
  private final Set<String> told = new HashSet<>();
  private @Nullable Importer importer;
  private int position;
  private Iterator<Draft> inFile = Collections.emptyIterator();
  private int further;

  private TrafficSeries(
      MatrixFiles files, Draft links, ImportOptions options, Consumer<String> notes) {
    this.files = files;
    this.links = links;
    this.options = options;
    this.notes = notes;
  }

  /**
   * Reads the topology and finds the matrices.
   *
   * @param topology the links; any demands in this file are not used
   * @param matrices files, or folders and tar archives, whose files go in the order of their names
   * @param options how the files become networks
   * @param notes hears what was left out or assumed; a note that recurs comes only once
   * @throws InvalidInputException naming the place and the cause
   */
  public static TrafficSeries open(
      Path topology, List<Path> matrices, ImportOptions options, Consumer<String> notes)
      throws IOException {
    Draft links = DraftReader.read(topology, options, false);
    MatrixFiles files = new MatrixFiles();
    try {
      for (Path path : matrices) {
        files.add(path);
      }
    } catch (IOException | RuntimeException e) {
      files.close();
      throw e;
    }
    return new TrafficSeries(files, links, options, notes);
  }

  /** Returns the settings that the topology's file states, other than the unit. */
  public Set<String> statedSettings() {
    return links.statedSettings;
  }

  /** Returns how many matrices there are. It grows when a file turns out to hold several. */
  public int size() {
    return files.entries().size() + further;
  }

  /**
   * Returns the topology under the next matrix, or null after the last. Links and unit stay the
   * same throughout.
   *
   * @throws InvalidInputException naming the place and the cause
   */
  public @Nullable Network next() throws IOException {
    if (!inFile.hasNext() && position == files.entries().size()) {
      return null;
    }
    if (!inFile.hasNext()) {
      read(files.entries().get(position++));
    }
    Draft traffic = inFile.next();
    Network network = requireNonNull(importer).with(traffic);
    // The number of sources with unused routes changes from one matrix to the next.
    traffic.notes.removeIf(note -> !told.add(note.replaceFirst("unused for [\\d,]+ sources?", "")));
    traffic.tellNotes(notes);
    return network;
  }

  private void read(MatrixFiles.Entry entry) throws IOException {
    Draft file;
    try (InputStream bytes = entry.content().open()) {
      file = DraftReader.read(bytes, entry.name(), options, true);
    }
    if (importer == null) {
      importer = new Importer(links, file, options);
      links.tellNotes(notes);
    }
    List<Draft> matrices = importer.matrices(file);
    further += matrices.size() - 1;
    inFile = matrices.iterator();
  }

  @Override
  public void close() throws IOException {
    files.close();
  }
}
