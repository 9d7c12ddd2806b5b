package dev.weir.limit.tc;

import dev.weir.limit.core.Shaper.Grant;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** An agent with no job. Source "a" gets the bytes a second that a file holds, once it is there. */
final class ShapingDriver {
  private ShapingDriver() {}

  /** Takes a device, the rules and that file. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Rules rules = Rules.read(Path.of(args[1]));
    Path order = Path.of(args[2]);
    Map<String, Double> rates = new HashMap<>();
    rules.sources().forEach(source -> rates.put(source.id(), source.start()));
    try (ShapedDevice device =
        new ShapedDevice(new HtbLayout(args[0], rules), System.out::println)) {
      device.shape(rates, null);
      System.out.println("ready");
      while (true) {
        if (Files.exists(order) && Files.size(order) > 0) {
          String rate = Files.readString(order);
          Files.delete(order);
          device.apply(Map.of("a", Grant.of(Double.parseDouble(rate))));
          System.out.println("applied " + rate);
        }
        device.check();
        Thread.sleep(200);
      }
    }
  }
}
