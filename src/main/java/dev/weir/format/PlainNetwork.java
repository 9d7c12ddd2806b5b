package dev.weir.format;

import dev.weir.format.bulk.PlainSources;
import dev.weir.format.draft.Draft;
import dev.weir.format.draft.FileFormat;
import dev.weir.format.draft.Purpose;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Network;
import dev.weir.model.text.InputText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a large network file by the short cut of {@link PlainSources}, if no option concerns its
 * sources.
 */
final class PlainNetwork {
  private PlainNetwork() {}

  /** Returns null, and has told no note, if the file needs the general reader or has a fault. */
  static @Nullable StatedNetwork read(Path file, ImportOptions options, Consumer<String> notes)
      throws IOException {
    if (!options.withSettings(null, null).equals(ImportOptions.DEFAULT)
        || InputText.isStandardInput(file)) {
      return null;
    }
    PlainSources.Parts parts = PlainSources.read(file);
    if (parts == null) {
      return null;
    }
    List<String> heard = new ArrayList<>();
    try {
      Draft draft = DraftReader.read(parts.rest(), file.toString(), options, Purpose.LINKS);
      if (draft.format != FileFormat.WEIR || draft.rates.hasTypedNumbers()) {
        return null;
      }
      Network bare = NetworkFiles.join(draft, draft, options, heard::add);
      Network network = bare.with(bare.settings(), bare.links(), parts.sources());
      heard.forEach(notes);
      return new StatedNetwork(network, draft.statedSettings, parts::statesDemand);
    } catch (InvalidInputException e) {
      return null;
    }
  }
}
