package dev.weir.web.live;

import dev.weir.allocation.LocalEngine;
import dev.weir.allocation.SolverOptions;
import dev.weir.avro.Epoch;
import dev.weir.explain.Flow;
import dev.weir.explain.Situation;
import dev.weir.model.Allocation;
import dev.weir.model.GroupTree;
import dev.weir.model.Labels;
import dev.weir.model.LinkStatus;
import dev.weir.model.Network;
import dev.weir.model.Status;
import dev.weir.topics.Connection;
import dev.weir.topics.WeirClient;
import dev.weir.topics.health.Health;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.kafka.Topics;
import dev.weir.topics.live.ChangeTable;
import dev.weir.topics.live.EpochFollower;
import dev.weir.topics.live.TopologyReplica;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A job's topology joined to its rates, as of the last whole epoch that was read. */
public final class JobTables implements AutoCloseable {
  private final FlowTable flows = new FlowTable();
  private final ChangeTable<LinkStatus> links = new ChangeTable<>();
  private final TopologyReplica topology = new TopologyReplica(flows);
  private final EpochFollower follower;

  JobTables(Connection connection, Consumer<String> warnings) throws IOException {
    Topics.require(
        connection, List.of(Topic.TOPOLOGY, Topic.ALLOCATIONS, Topic.LINKS, Topic.EPOCHS));
    follower =
        new EpochFollower(
            connection, EpochFollower.Pace.LATEST_EPOCH, flows, links, topology, warnings);
  }

  /**
   * Waits for an epoch that covers all updates so far.
   *
   * @param patience how long the job may write nothing
   */
  public static SolvedEpoch latest(
      Connection connection, Duration patience, Consumer<String> warnings) throws IOException {
    try (WeirClient client = new WeirClient(connection);
        JobTables tables = new JobTables(connection, warnings)) {
      Topics.warnings(connection).forEach(warnings);
      return tables.copy(tables.follower.covering(client.offsets(), patience));
    }
  }

  EpochFollower follower() {
    return follower;
  }

  /** Returns a lasting copy of the epoch that the follower has just returned. */
  SolvedEpoch copy(Epoch epoch) {
    links.show();
    Network frame = topology.withoutSources();
    List<Flow> all = flows.flows();
    GroupTree groups = GroupTree.of(frame.groups());
    all.replaceAll(flow -> withRoutes(flow.withSource(groups.admit(flow.source())), frame));
    Situation situation =
        new Situation(
            frame,
            Labels.parse(Status.class, "status", epoch.getStatus()),
            all,
            List.copyOf(links.values().values()));
    return new SolvedEpoch(
        epoch, situation, topology.overrides(), topology.beforeCut(), topology.changes());
  }

  /** The job leaves out found routes that would not fit in a record, so they are found again. */
  private static Flow withRoutes(Flow flow, Network frame) {
    List<Double> rates = flow.routeRates();
    if (flow.routes() != null || flow.source().ends() == null || rates == null || rates.isEmpty()) {
      return flow;
    }
    Network alone =
        frame.with(frame.settings(), frame.links(), List.of(flow.source().withGroup(null)));
    Allocation found = LocalEngine.solve(alone, SolverOptions.DEFAULT).sources().get(0);
    return new Flow(
        flow.source(), flow.rate(), flow.state(), flow.bottleneck(), rates, found.routes());
  }

  PageState state(Health health, @Nullable SolvedEpoch scene, Map<String, Outage> outages) {
    return new PageState(health, scene, outages, follower.log().recent(), topology.rejections());
  }

  @Override
  public void close() {
    follower.close();
  }
}
