package dev.weir.cli.console;

import java.nio.file.Path;

/** Keeps the libraries' logs off the terminal. These calls must come before the first logger. */
public final class Logs {
  private static final String CONFIGURATION = "log4j2.configurationFile";

  private Logs() {}

  public static void quiet() {
    System.setProperty(CONFIGURATION, "dev/weir/cli/log4j2-quiet.properties");
  }

  public static void toFile(Path file) {
    System.setProperty("weir.log", file.toString());
    System.setProperty(CONFIGURATION, "dev/weir/cli/log4j2-file.properties");
  }
}
