package dev.weir.cli.flags;

import picocli.CommandLine.Option;

/** Whether the live page may change the topology. */
public final class EditFlags {
  @Option(names = "--allow-edits", description = "Let the live page edit links and demands.")
  private boolean allowed;

  public boolean allowed() {
    return allowed;
  }
}
