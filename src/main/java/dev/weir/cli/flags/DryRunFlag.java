package dev.weir.cli.flags;

import picocli.CommandLine.Option;

/** The {@code --dry-run} flag of the commands that write the topology. */
public final class DryRunFlag {
  @Option(
      names = "--dry-run",
      description = "Write nothing. Print what would change, and who would win and lose.")
  private boolean on;

  public boolean isOn() {
    return on;
  }
}
