package dev.weir.cli.flags;

import dev.weir.web.Dashboard;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Option;

/** The port of the live page. */
public final class WebFlags {
  @Option(
      names = "--web-port",
      paramLabel = "P",
      description = "The live page's port (default 8080; 0 for any free one).")
  private int port = 8080;

  /** Takes the port. */
  public Dashboard bind(String host, List<String> hostNames) throws IOException {
    return new Dashboard(host, port, hostNames);
  }
}
