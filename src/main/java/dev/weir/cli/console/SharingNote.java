package dev.weir.cli.console;

import dev.weir.model.Network;
import dev.weir.model.Result;
import java.util.Locale;
import java.util.Optional;

/** Tells a user who expected to see a traffic matrix routed why the links are full. */
public final class SharingNote {
  private static final double SEVERAL = 3;

  /** A pass over a million sources would add a third to the command, so a sample must do. */
  private static final int SAMPLE = 5_000;

  private SharingNote() {}

  /** Returns the note, if the rates add up to several times the demands. */
  public static Optional<String> of(Network network, Result result) {
    int count = network.sources().size();
    double demand = 0;
    double rate = 0;
    for (int source = 0; source < count; source += 1 + count / SAMPLE) {
      demand += network.sources().get(source).demand();
      rate += result.sources().get(source).rate();
    }
    if (demand == 0 || rate <= SEVERAL * demand) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "the rates add up to about %,.0f times the demands, because spare capacity is shared"
                + " out. --sharing none routes only the demands",
            rate / demand));
  }
}
