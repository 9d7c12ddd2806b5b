package dev.weir.deploy;

import dev.weir.testing.Detour;
import dev.weir.testing.SharedBroker;
import dev.weir.testing.StandaloneCluster;
import dev.weir.topics.Connection;
import dev.weir.topics.WeirClient;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** A cable is cut and repaired while a real cluster loses a TaskManager, and so rescales. */
class ReroutingIT {
  @Test
  void routesFollowTheCableAcrossAKilledTaskManager(
      @TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws IOException {
    Connection connection = SharedBroker.fresh();
    try (StandaloneCluster cluster = new StandaloneCluster(folder, "Adaptive");
        WeirClient weir = new WeirClient(connection)) {
      cluster.run(List.of("-p", "4"), connection, "execution.checkpointing.interval=1s");
      weir.publish(Detour.NETWORK);
      Detour.assertDirect(weir);
      Detour.cut(weir);
      Detour.assertDetoured(weir);
      Detour.repair(weir);
      Detour.assertDirect(weir);

      cluster.killTaskManager(1);
      Detour.cut(weir);

      Detour.assertDetoured(weir);
      Detour.repair(weir);
      Detour.assertDirect(weir);
    }
  }
}
