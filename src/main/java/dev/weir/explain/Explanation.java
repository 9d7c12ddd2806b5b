package dev.weir.explain;

import dev.weir.model.Text;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why a source has its rate. The sentences hold users' ids as they are.
 *
 * @param standing the rate against the demand, as the rest of a sentence that starts with the id
 * @param routes what each of its routes carries, the preferred first
 * @param cause the level that decided the rate
 * @param reason how it did
 * @param bottlenecks the full links that decided it, dearest first
 * @param advice what would help
 * @param checked whether the advice was tried by solving again
 */
public record Explanation(
    Flow flow,
    String standing,
    List<RouteUse> routes,
    Cause cause,
    String reason,
    List<Bottleneck> bottlenecks,
    List<Advice> advice,
    boolean checked) {

  /**
   * One route of the source.
   *
   * @param part how much of the source's rate it carries, from 0 to 1
   * @param summary its rate, or why it is unused
   */
  public record RouteUse(List<String> links, double part, String summary) {}

  /**
   * A link that limits the source.
   *
   * @param share its part of the price of the route, from 0 to 1; 0 under max-min
   * @param summary its share or its water level, its capacity and what is asked of it
   * @param rivals the other sources that use it most
   */
  public record Bottleneck(String link, double share, String summary, List<Rival> rivals) {}

  /**
   * Another user of a bottleneck.
   *
   * @param summary its rate, its part of the link and its priority
   */
  public record Rival(String id, String summary) {}

  /**
   * One thing to try.
   *
   * @param rate what the source gets after it; null if that was not worked out
   */
  public record Advice(String text, @Nullable Double rate) {}

  /** Prints it for a terminal. */
  public void print(PrintWriter out) {
    List<String> lines = new ArrayList<>();
    lines.add(flow.id() + " " + standing);
    for (int place = 0; place < routes.size(); place++) {
      String links = String.join(", ", routes.get(place).links());
      lines.addAll(
          routes.size() == 1
              ? List.of("Route: " + links)
              : List.of("Route " + (place + 1) + ": " + links, "  " + routes.get(place).summary()));
    }
    lines.addAll(List.of("", "Decided by " + cause.words() + ".", reason));
    for (Bottleneck bottleneck : bottlenecks) {
      lines.addAll(List.of("", "Bottleneck " + bottleneck.link() + ": " + bottleneck.summary()));
      if (!bottleneck.rivals().isEmpty()) {
        lines.add("  Who else uses it most:");
      }
      bottleneck.rivals().forEach(rival -> lines.add("    " + rival.id() + ": " + rival.summary()));
    }
    if (!advice.isEmpty()) {
      lines.add("");
      lines.add(checked ? "What would help, checked by solving again:" : "What may help:");
      advice.forEach(each -> lines.add("  " + each.text()));
    }
    lines.forEach(line -> out.println(Text.printable(line)));
  }
}
