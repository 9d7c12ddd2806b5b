package dev.weir.cli.flags;

import dev.weir.explain.WhatIf;
import dev.weir.model.Network;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The {@code --set} flag. */
public final class WhatIfFlags {
  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "Try a change: link/ID=CAPACITY, demand/SOURCE=RATE or state/LINK=up|draining|down. A rate such as +10G or -20%% changes the present one. Repeatable.")
  private List<String> settings = new ArrayList<>();

  public boolean isEmpty() {
    return settings.isEmpty();
  }

  /** Returns the changes to a network, or refuses one. */
  public WhatIf on(Network network) {
    return new WhatIf(network, settings);
  }
}
