package dev.weir.format;

import dev.weir.format.draft.Draft;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Network;
import dev.weir.model.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a network from files in any format that Weir knows, as docs/reference/formats.md describes.
 */
public final class NetworkFiles {
  private NetworkFiles() {}

  /**
   * Reads a network. A path of {@code -} is standard input, and any file may be gzipped.
   *
   * @param file the links, with any demands that the same file holds
   * @param demands demands that take the place of the file's own; null to keep those
   * @param options how the files become a network
   * @param notes hears what was left out or assumed, once the whole network has been read
   * @throws InvalidInputException naming the place and the cause
   */
  public static Network read(
      Path file, @Nullable Path demands, ImportOptions options, Consumer<String> notes)
      throws IOException {
    return StatedNetwork.read(file, demands, options, notes).network();
  }

  /** The two drafts are the same object when the demands are the file's own. */
  static Network join(Draft links, Draft traffic, ImportOptions options, Consumer<String> notes) {
    Importer importer = new Importer(links, traffic, options);
    List<Draft> matrices = importer.matrices(traffic);
    Draft first = matrices.get(0);
    if (matrices.size() > 1) {
      first.note(tookFirst(traffic, matrices.size()));
    }
    Network network = importer.with(first);
    traffic.statedDemands.or(first.statedDemands);
    links.tellNotes(notes);
    if (traffic != links) {
      if (!links.demands.isEmpty()) {
        first.note(
            "takes the place of the "
                + Text.count(links.demands.size(), "demand")
                + " in "
                + links.file);
      }
      first.tellNotes(notes);
    }
    return network;
  }

  static String tookFirst(Draft traffic, int count) {
    String which =
        traffic.series.isEmpty()
            ? "matrices"
            : "times, " + Text.quote(traffic.series.get(0).time());
    return String.format(
        Locale.ROOT,
        "took the first of %,d %s; weir replay and weir plan take them all",
        count,
        which);
  }
}
