package dev.weir.cli.console;

import dev.weir.model.Status;

/** The exit statuses of all commands. */
public final class Exit {
  public static final int DONE = 0;
  public static final int FAILED = 1;
  public static final int BAD_INPUT = 2;
  public static final int NOT_PROVED = 3;

  private Exit() {}

  public static int of(Status status) {
    return status == Status.OPTIMAL ? DONE : NOT_PROVED;
  }
}
