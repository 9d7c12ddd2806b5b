package dev.weir.topics.health;

import dev.weir.avro.Epoch;
import dev.weir.model.Allocation;
import dev.weir.topics.Connection;
import dev.weir.topics.health.OpenTransactions.Open;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.kafka.TopologyLog;
import dev.weir.topics.live.ChangeTable;
import dev.weir.topics.live.EpochFollower;
import dev.weir.topics.live.Heartbeat;
import dev.weir.topics.live.JobLog;
import dev.weir.topics.live.Pulse;
import dev.weir.topics.registry.RegistryClient;
import dev.weir.topics.registry.RegistryException;
import dev.weir.topics.registry.RegistrySettings;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/**
 * Whether a job is alive and has covered the topology.
 *
 * @param problems why not, and warnings that hold even so
 * @param latest the last epoch, if there is one
 */
public record JobStatus(List<Health> problems, @Nullable Epoch latest) {
  private static final Duration GLANCE = Duration.ofSeconds(2);

  public boolean isHealthy() {
    return problems.stream().noneMatch(Health::isFault);
  }

  /**
   * Returns what shows without waiting for a heartbeat: that no job is there, a transaction that
   * has long been open, or wrong settings. It trusts the writers' clocks, and says nothing if Kafka
   * fails.
   */
  public static List<Health> glance(Connection connection) {
    try (JobProbe probe = new JobProbe(connection)) {
      probe.listen(GLANCE, () -> true);
      probe.topologyEnds();
      List<Health> problems = new ArrayList<>(probe.describe(probe.log().pulse().guess()));
      problems.removeIf(problem -> problem.state() == Health.State.LOADING);
      long longAgo = System.currentTimeMillis() - GLANCE.toMillis();
      probe.openTransactions().stream()
          .filter(open -> open.lastWrite() < longAgo)
          .forEach(open -> problems.add(probe.describe(open)));
      problems.addAll(probe.wrongSettings());
      return problems;
    } catch (IOException | KafkaException e) {
      return List.of();
    }
  }

  /** Tells whether the broker forbids this user to read the topology. */
  public static boolean isTopologyDenied(Connection connection) throws IOException {
    try (JobProbe probe = new JobProbe(connection)) {
      probe.topologyEnds();
      return !probe.readsTopology();
    } catch (KafkaException e) {
      throw Clients.failure(connection, e);
    }
  }

  /** Returns a warning for each topic whose settings will lose records. */
  public static List<Health> wrongSettings(Connection connection) throws IOException {
    try (JobProbe probe = new JobProbe(connection)) {
      return probe.wrongSettings();
    } catch (KafkaException e) {
      throw Clients.failure(connection, e);
    }
  }

  /** Gives the job so long to show that it is alive, and to cover the updates so far. */
  public static JobStatus of(Connection connection, Duration patience) {
    try {
      try (JobProbe probe = new JobProbe(connection)) {
        return of(connection, probe, patience);
      } catch (KafkaException e) {
        throw Clients.failure(connection, e);
      }
    } catch (IOException e) {
      return new JobStatus(List.of(Health.offline(e.getMessage())), null);
    }
  }

  private static JobStatus of(Connection connection, JobProbe probe, Duration patience)
      throws IOException {
    JobLog log = probe.log();
    probe.listen(patience, () -> true);
    Epoch first = log.latest();
    long[] ends = probe.topologyEnds();
    Set<String> open =
        probe.openTransactions().stream().map(Open::place).collect(Collectors.toSet());
    // A job with no heartbeat shows that it is alive by ending an epoch.
    BooleanSupplier alive =
        () ->
            log.pulse().state() == Pulse.State.ALIVE
                || (log.pulse().state() == Pulse.State.UNHEARD
                    && !Objects.equals(first, log.latest()));
    probe.listen(
        patience,
        () ->
            (log.pulse().state() == Pulse.State.STOPPED && log.delay().isEmpty())
                || (alive.getAsBoolean()
                    && log.latest() != null
                    && probe.backlog(ends) == 0
                    && HealthCheck.optimality(log.recent()).filter(Health::isFault).isEmpty()
                    && stillOpen(probe, open).isEmpty()));

    Pulse.State state = log.pulse().state();
    List<Health> problems =
        new ArrayList<>(probe.describe(state == Pulse.State.UNSURE ? Pulse.State.SILENT : state));
    if (problems.isEmpty() && !alive.getAsBoolean()) {
      problems.add(
          Health.of(
              Health.State.STOPPED,
              "There is no job on %s, or it is idle and its heartbeat cannot be heard: it is of an earlier release, or ACLs do not allow %s.",
              connection,
              Heartbeat.topic(connection)));
    }
    if (!alive.getAsBoolean() && probe.readsTopology()) {
      TopologyLog.of(connection)
          .loss(new long[0])
          .ifPresent(loss -> problems.add(new Health(Health.State.STOPPED, loss + ".")));
    }
    if (probe.backlog(ends) > 0) {
      String waiting = JobProbe.waiting(probe.backlog(ends));
      problems.add(
          alive.getAsBoolean()
              ? Health.of(
                  Health.State.BEHIND,
                  "The job is behind: %s after %,d s.",
                  waiting,
                  patience.toSeconds())
              : new Health(Health.State.BEHIND, waiting + "."));
    }
    stillOpen(probe, open).forEach(each -> problems.add(probe.describe(each)));
    if (problems.isEmpty()) {
      checkOutputs(connection, ends, patience, problems);
    }
    HealthCheck.optimality(log.recent()).ifPresent(problems::add);
    problems.addAll(warnings(connection, probe));
    return new JobStatus(List.copyOf(problems), log.latest());
  }

  private static List<Open> stillOpen(JobProbe probe, Set<String> places) {
    return places.isEmpty()
        ? List.of()
        : probe.openTransactions().stream().filter(open -> places.contains(open.place())).toList();
  }

  /** An epoch is of use only if a reader can get the whole of it. */
  private static void checkOutputs(
      Connection connection, long[] ends, Duration patience, List<Health> problems) {
    ChangeTable<Allocation> allocations = new ChangeTable<>();
    try (EpochFollower follower =
        new EpochFollower(
            connection,
            EpochFollower.Pace.LATEST_EPOCH,
            allocations,
            new ChangeTable<>(),
            null,
            warning -> problems.add(new Health(Health.State.LIVE, warning + ".")))) {
      follower.covering(ends, patience);
      allocations.show();
      LooseEnds.unroutedSources(allocations.values().values()).ifPresent(problems::add);
    } catch (IOException e) {
      problems.add(
          Health.of(
              Health.State.BEHIND,
              "Readers get no whole epoch: %s.",
              String.valueOf(e.getMessage())));
    }
  }

  private static List<Health> warnings(Connection connection, JobProbe probe) throws IOException {
    List<Health> warnings = new ArrayList<>(probe.wrongSettings());
    Optional<RegistrySettings> registry = RegistrySettings.in(connection.properties());
    if (registry.isPresent() && probe.log().delay().isEmpty()) {
      try {
        new RegistryClient(registry.get()).check();
      } catch (RegistryException e) {
        warnings.add(
            Health.of(
                Health.State.LIVE,
                "A record with a new schema would wait, since %s.",
                String.valueOf(e.getMessage())));
      }
    }
    if (probe.readsTopology()) {
      SplitKeys.in(Topic.TOPOLOGY, connection, probe.cursor()).ifPresent(warnings::add);
      warnings.addAll(LooseEnds.unmatchedRecords(connection));
    } else {
      warnings.add(
          Health.of(
              Health.State.LIVE,
              "This user may not read %s, so whether the job has covered it is unknown.",
              Topic.TOPOLOGY.in(connection)));
    }
    SplitKeys.in(Topic.ALLOCATIONS, connection, probe.cursor()).ifPresent(warnings::add);
    return warnings;
  }
}
