package dev.weir.cli.flags;

import dev.weir.allocation.LocalEngine;
import dev.weir.allocation.Progress;
import dev.weir.allocation.SolverOptions;
import dev.weir.flink.FlinkEngine;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Network;
import dev.weir.model.Result;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose where a solve runs. */
public final class EngineFlags {
  private enum Engine {
    LOCAL,
    FLINK
  }

  @Option(
      names = "--engine",
      paramLabel = "E",
      description = "local (the default), or flink for the job's dataflow in this process.")
  private Engine engine = Engine.LOCAL;

  @Option(
      names = "--parallelism",
      paramLabel = "N",
      description = "For flink: the number of source tasks (default 2).")
  private @Nullable Integer parallelism;

  public Result solve(Network network, SolverOptions options, Progress progress)
      throws IOException {
    if (engine == Engine.FLINK) {
      return FlinkEngine.solve(network, options, parallelism == null ? 2 : parallelism, progress);
    }
    if (parallelism != null) {
      throw new InvalidInputException("--parallelism needs --engine flink");
    }
    return LocalEngine.solve(network, options, progress);
  }
}
