package dev.weir.testing;

import dev.weir.cli.Main;
import dev.weir.topics.Connection;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * What a command printed, run in this JVM.
 *
 * @param status its exit status
 */
public record Weir(int status, String out, String err) {
  /** Runs a command on the topics of a connection. */
  public static Weir on(Connection connection, String... arguments) {
    List<String> all = new ArrayList<>(List.of(arguments));
    all.add("--bootstrap=" + connection.bootstrap());
    all.add("--topic-prefix=" + connection.topicPrefix());
    return run(all.toArray(String[]::new));
  }

  public static Weir run(String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
    return new Weir(status, out.toString(), err.toString());
  }

  /** Returns standard error without the notes of waiting, which only a slow run has. */
  public String messages() {
    return err.replaceAll("(?m)^[a-z ]+, \\d+ s\\R", "");
  }
}
