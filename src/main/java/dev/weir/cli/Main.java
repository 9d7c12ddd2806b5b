package dev.weir.cli;

import static java.util.Objects.requireNonNull;

import dev.weir.cli.console.Exit;
import dev.weir.cli.console.Logs;
import dev.weir.cli.console.StandardStream;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import java.io.FileDescriptor;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of {@code bin/weir}. */
@Command(
    name = "weir",
    description = "Weir shares link capacity among flows. Start with: weir demo",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = CommandLine.ScopeType.INHERIT)
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          UpCommand.class,
          PublishCommand.class,
          LinkCommand.class,
          ExportCommand.class,
          SnapshotCommand.class,
          WatchCommand.class,
          StatusCommand.class,
          EnforceCommand.class,
          SteerCommand.class,
          SolveCommand.class,
          ExplainCommand.class,
          FailuresCommand.class,
          PlanCommand.class,
          DashboardCommand.class,
          ImportCommand.class,
          ReplayCommand.class,
          ControlCommand.class,
          CompletionCommand.class,
          CommandLine.HelpCommand.class);

  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    Logs.quiet();
    System.exit(
        run(new StandardStream(FileDescriptor.out), new StandardStream(FileDescriptor.err), args));
  }

  /** Runs a command, with results on one writer and notes on the other, and returns its status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine line = new CommandLine(new Main());
    // Building a command's model takes time, so only the one that is asked for is built.
    List<Class<?>> asked = new ArrayList<>();
    for (Class<?> command : COMMANDS) {
      if (args.length > 0
          && command.getSimpleName().toLowerCase(Locale.ROOT).equals(args[0] + "command")) {
        asked.add(command);
      }
    }
    boolean needsAll = asked.isEmpty() || List.of("help", "completion").contains(args[0]);
    for (Class<?> command : needsAll ? COMMANDS : asked) {
      line.addSubcommand(command);
    }
    line.setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((e, given) -> refuseUsage(e))
        .setExecutionExceptionHandler(
            (e, command, parsed) -> isAbandoned(out, e) ? Exit.DONE : report(e, err));
    try {
      return line.execute(args.length == 0 ? new String[] {"--help"} : args);
    } catch (OutOfMemoryError e) {
      err.println("weir: out of memory; give Java more, as in WEIR_OPTS=-Xmx8g");
      return Exit.FAILED;
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** A reader that has seen enough is no failure. */
  private static boolean isAbandoned(PrintWriter out, Exception e) {
    return e instanceof IOException && out instanceof StandardStream stream && stream.isAbandoned();
  }

  private static int refuseUsage(CommandLine.ParameterException e) {
    CommandLine command = e.getCommandLine();
    command.getErr().println("weir: " + Text.printable(String.valueOf(e.getMessage())));
    CommandLine.UnmatchedArgumentException.printSuggestions(e, command.getErr());
    command.getErr().println("See: " + command.getCommandSpec().qualifiedName() + " --help");
    return Exit.BAD_INPUT;
  }

  private static int report(Exception e, PrintWriter err) {
    if (System.getenv("WEIR_DEBUG") != null) {
      e.printStackTrace(err);
    }
    Throwable shown =
        e instanceof UncheckedIOException wrapped ? requireNonNull(wrapped.getCause()) : e;
    boolean explained = shown instanceof InvalidInputException || shown instanceof IOException;
    String message =
        explained && shown.getMessage() != null ? shown.getMessage() : shown.toString();
    err.println("weir: " + Text.printable(message));
    return e instanceof InvalidInputException ? Exit.BAD_INPUT : Exit.FAILED;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"weir " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
