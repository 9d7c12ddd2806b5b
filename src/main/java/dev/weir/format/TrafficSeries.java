package dev.weir.format;

import static java.util.Objects.requireNonNull;

import dev.weir.format.draft.Draft;
import dev.weir.format.draft.FileFormat;
import dev.weir.format.draft.Purpose;
import dev.weir.model.Network;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One topology under a series of traffic matrices, which are read one at a time. Every command that
 * takes a series gets it here.
 */
public final class TrafficSeries implements Closeable {
  private final MatrixFiles files;
  private final Draft links;
  private final Purpose purpose;
  private final ImportOptions options;
  private final Consumer<String> notes;
  private final Set<String> told = new HashSet<>();
  private @Nullable Importer importer;
  private int position;
  private final Queue<Matrix> inFile = new ArrayDeque<>();
  private int further;
  private Moment moment = new Moment("", null);

  private record Matrix(Moment moment, Supplier<Network> network) {}

  private TrafficSeries(
      MatrixFiles files, Draft links, ImportOptions options, Consumer<String> notes) {
    this.files = files;
    this.links = links;
    this.purpose = Purpose.demandsFor(links);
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
    Draft links = DraftReader.read(topology, options, Purpose.LINKS);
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

  /** Reads a network as {@link NetworkFiles#read} does, with every matrix that its demands hold. */
  public static TrafficSeries of(
      Path file, @Nullable Path demands, ImportOptions options, Consumer<String> notes)
      throws IOException {
    if (demands != null) {
      StatedNetwork.refuseTwoFromStandardInput(file, demands);
      return open(file, List.of(demands), options, notes);
    }
    StatedNetwork plain = PlainNetwork.read(file, options, notes);
    if (plain != null) {
      return of(plain.network(), file.toString());
    }
    TrafficSeries series = open(file, List.of(), options, notes);
    series.further = 1;
    series.add(series.links.ownDemands());
    return series;
  }

  /** Returns the series of one network that comes from no file. */
  public static TrafficSeries of(Network network, String name) {
    Draft none = new Draft(name, FileFormat.WEIR, ImportOptions.DEFAULT, Purpose.LINKS);
    TrafficSeries series =
        new TrafficSeries(new MatrixFiles(), none, ImportOptions.DEFAULT, note -> {});
    series.further = 1;
    series.inFile.add(new Matrix(new Moment(name, null), () -> network));
    return series;
  }

  /** Returns which matrix {@link #next} gave last. */
  public Moment moment() {
    return moment;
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
    if (inFile.isEmpty() && position < files.entries().size()) {
      MatrixFiles.Entry entry = files.entries().get(position++);
      try (InputStream bytes = entry.content().open()) {
        add(DraftReader.read(bytes, entry.name(), options, purpose));
      }
    }
    Matrix matrix = inFile.poll();
    if (matrix == null) {
      return null;
    }
    moment = matrix.moment();
    return matrix.network().get();
  }

  private void add(Draft file) {
    if (importer == null) {
      importer = new Importer(links, file, options);
      tell(links);
    }
    List<Draft> matrices = importer.matrices(file);
    further += matrices.size() - 1;
    for (int i = 0; i < matrices.size(); i++) {
      int index = i;
      String number = matrices.size() == 1 ? file.file : file.file + " #" + (i + 1);
      inFile.add(
          new Matrix(
              file.series.isEmpty()
                  ? new Moment(number, file.time)
                  : new Moment(file.file, file.series.get(i).time()),
              () -> under(matrices.get(index))));
    }
  }

  private Network under(Draft traffic) {
    Network network = requireNonNull(importer).with(traffic);
    tell(traffic);
    return network;
  }

  private void tell(Draft file) {
    // The number of sources with unused routes changes from one matrix to the next.
    file.notes.removeIf(
        note ->
            !told.add(
                (file == links ? "links: " : "")
                    + note.replaceFirst("unused for [\\d,]+ sources?", "")));
    file.tellNotes(notes);
  }

  @Override
  public void close() throws IOException {
    files.close();
  }
}
