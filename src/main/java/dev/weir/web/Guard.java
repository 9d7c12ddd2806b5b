package dev.weir.web;

import dev.weir.model.Text;
import java.util.Collection;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Keeps other sites' pages out. A site can point its own name at this machine, so the Host must be
 * one that is expected. Its port is free, since a tunnel may change it.
 */
final class Guard {
  private static final Set<String> LOOPBACK = Set.of("localhost", "127.0.0.1", "[::1]");
  private static final Pattern AUTHORITY =
      Pattern.compile("(\\[[0-9a-f:.]+]|[a-z0-9._-]+)(:\\d+)?");
  private static final Pattern ADDRESS = Pattern.compile("\\[.*|\\d+(\\.\\d+){3}");

  private final Set<String> names;
  private final boolean anyAddress;

  /**
   * Makes a guard that lets in loopback and these names.
   *
   * @param anyAddress whether to let in every IP address, which no site can point elsewhere
   */
  Guard(Collection<String> names, boolean anyAddress) {
    this.names =
        names.stream().map(name -> name.toLowerCase(Locale.ROOT)).collect(Collectors.toSet());
    this.anyAddress = anyAddress;
  }

  void check(Exchange exchange) {
    String host = String.valueOf(exchange.header("Host")).toLowerCase(Locale.ROOT);
    Matcher parts = AUTHORITY.matcher(host);
    if (!parts.matches() || !isExpected(parts.group(1))) {
      throw new Refusal(
          Refusal.FORBIDDEN,
          "this page is not served as "
              + Text.quote(host)
              + "; see --allow-host of weir dashboard");
    }
    String origin = exchange.header("Origin");
    boolean foreign =
        origin != null
            && !origin.equalsIgnoreCase("http://" + host)
            && !origin.equalsIgnoreCase("https://" + host);
    // A link from another site may open the page, but an image there must not load the model.
    String site = Objects.requireNonNullElse(exchange.header("Sec-Fetch-Site"), "none");
    boolean readsTopics = exchange.path().startsWith("/api/") || exchange.path().equals("/metrics");
    if (foreign || (readsTopics && site.endsWith("-site"))) {
      throw new Refusal(Refusal.FORBIDDEN, "requests from other sites are refused");
    }
  }

  private boolean isExpected(String name) {
    return LOOPBACK.contains(name)
        || names.contains(name)
        || (anyAddress && ADDRESS.matcher(name).matches());
  }
}
