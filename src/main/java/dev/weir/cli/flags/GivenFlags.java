package dev.weir.cli.flags;

import static java.util.Objects.requireNonNull;

import dev.weir.model.InvalidInputException;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Tells which flags a command was given, so that those which would have no effect are refused. */
public final class GivenFlags {
  private GivenFlags() {}

  /** Returns the names of the flags of a mixin. */
  public static List<String> ofMixin(CommandSpec owner, String name) {
    return requireNonNull(owner.mixins().get(name)).options().stream()
        .map(OptionSpec::longestName)
        .toList();
  }

  /** Returns the first of these flags that the command was given. */
  public static Optional<String> first(CommandSpec command, List<String> flags) {
    return flags.stream()
        .filter(command.commandLine().getParseResult()::hasMatchedOption)
        .findFirst();
  }

  /** Refuses the first of these flags that the command was given. The reason follows its name. */
  public static void refuse(CommandSpec command, List<String> flags, String why) {
    Optional<String> flag = first(command, flags);
    if (flag.isPresent()) {
      throw new InvalidInputException(flag.get() + " " + why);
    }
  }
}
