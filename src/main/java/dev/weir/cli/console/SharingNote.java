package dev.weir.cli.console;

import dev.weir.model.Allocation;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Source;
import dev.weir.model.internal.PackedSources;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Tells a user who expected to see a traffic matrix routed why the links are full. */
public final class SharingNote {
  private static final double SEVERAL = 3;

  private SharingNote() {}

  /** Returns the note, if the rates add up to several times the demands. */
  public static Optional<String> of(Network network, Result result) {
    double demand = demand(network.sources());
    double rate = demand > 0 ? result.sources().stream().mapToDouble(Allocation::rate).sum() : 0;
    if (rate <= SEVERAL * demand) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "the rates add up to %,.0f times the demands, because spare capacity is shared out."
                + " --sharing none routes only the demands",
            rate / demand));
  }

  private static double demand(List<Source> sources) {
    return sources instanceof PackedSources packed
        ? IntStream.range(0, sources.size()).mapToDouble(packed::demand).sum()
        : sources.stream().mapToDouble(Source::demand).sum();
  }
}
