package dev.weir.docs;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** A command on a page of the manual, and what the page shows that it prints. */
record Example(String command, String shown) {
  private static final Pattern STEP = Pattern.compile("(?ms)^\\$ bin/weir (.*?)\n(.*?)(?=^[$`])");

  static List<Example> in(String page) {
    return STEP.matcher(page)
        .results()
        .map(step -> new Example(step.group(1), step.group(2)))
        .toList();
  }

  List<String> arguments() {
    return Arrays.stream(command.split(" ")).map(word -> word.replace("'", "")).toList();
  }

  /** A line of three dots stands for any lines, and a port for any port. */
  String pattern() {
    return shown
        .lines()
        .map(line -> line.equals("...") ? "(?s:.*)" : Pattern.quote(line + "\n"))
        .collect(joining())
        .replaceAll("(?<=127\\.0\\.0\\.1:)\\d+", "\\\\E\\\\d+\\\\Q");
  }
}
