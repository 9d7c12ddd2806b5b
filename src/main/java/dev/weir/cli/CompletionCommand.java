package dev.weir.cli;

import dev.weir.cli.console.Exit;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "completion",
    description = "Prints a completion script for bash and zsh: source <(weir completion)")
final class CompletionCommand implements Callable<Integer> {
  /** picocli lists an enum's constants as Java spells them, and the manual in lower case. */
  private static final Pattern CHOICES = Pattern.compile("(_option_args=)(\\([^)]*\\))");

  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    String script = AutoComplete.bash(spec.root().name(), spec.root().commandLine());
    spec.commandLine()
        .getOut()
        .print(
            CHOICES
                .matcher(script)
                .replaceAll(
                    found ->
                        Matcher.quoteReplacement(
                            found.group(1) + found.group(2).toLowerCase(Locale.ROOT))));
    return Exit.DONE;
  }
}
