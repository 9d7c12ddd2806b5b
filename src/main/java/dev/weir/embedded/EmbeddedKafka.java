package dev.weir.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.flink.local.LocalCluster;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Exit;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;

/** One Kafka broker that is its own controller. It resumes from its directory. */
public final class EmbeddedKafka implements AutoCloseable {
  private static final int NODE = 1;

  private final KafkaRaftServer server;
  private final String bootstrap;

  /** Starts a broker on a free port, with these settings on top of the usual ones. */
  public EmbeddedKafka(Path directory, int port, Map<String, String> settings) throws IOException {
    bootstrap = Ports.LOOPBACK + ":" + port;
    Properties all = settings(directory, bootstrap, Ports.LOOPBACK + ":" + Ports.free());
    all.putAll(settings);
    try {
      if (!Files.exists(directory.resolve("meta.properties"))) {
        format(directory);
      }
      server = new KafkaRaftServer(KafkaConfig.fromProps(all, false), Time.SYSTEM);
      server.startup();
    } catch (Exception e) {
      throw LocalCluster.failure("Kafka did not start", e);
    }
  }

  private static void format(Path directory) throws Exception {
    new Formatter()
        .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
        .setNodeId(NODE)
        .setClusterId(Uuid.randomUuid().toString())
        .setControllerListenerName("CONTROLLER")
        .addDirectory(directory.toString())
        .setMetadataLogDirectory(directory.toString())
        .run();
  }

  private static Properties settings(Path directory, String broker, String controller) {
    Properties all = new Properties();
    all.setProperty("process.roles", "broker,controller");
    all.setProperty("node.id", Integer.toString(NODE));
    all.setProperty("log.dirs", directory.toString());
    all.setProperty("listeners", "CLIENTS://" + broker + ",CONTROLLER://" + controller);
    all.setProperty("advertised.listeners", "CLIENTS://" + broker);
    all.setProperty("listener.security.protocol.map", "CLIENTS:PLAINTEXT,CONTROLLER:PLAINTEXT");
    all.setProperty("inter.broker.listener.name", "CLIENTS");
    all.setProperty("controller.listener.names", "CONTROLLER");
    all.setProperty("controller.quorum.voters", NODE + "@" + controller);
    for (String topic : List.of("offsets.topic", "transaction.state.log")) {
      all.setProperty(topic + ".replication.factor", "1");
      all.setProperty(topic + ".num.partitions", "1");
    }
    all.setProperty("transaction.state.log.min.isr", "1");
    // The batch of a writer that died holds up the others until it is aborted.
    all.setProperty("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");
    all.setProperty("group.initial.rebalance.delay.ms", "0");
    // A topic made by accident would lack compaction.
    all.setProperty("auto.create.topics.enable", "false");
    all.setProperty("log.cleaner.dedupe.buffer.size", Integer.toString(32 << 20));
    all.setProperty("socket.send.buffer.bytes", "-1");
    all.setProperty("socket.receive.buffer.bytes", "-1");
    all.setProperty("num.io.threads", "2");
    all.setProperty("num.network.threads", "2");
    // After a kill, the broker waits out its old session. Alone, it has nobody to hand over to.
    all.setProperty("broker.session.timeout.ms", "5000");
    all.setProperty("broker.heartbeat.interval.ms", "1000");
    all.setProperty("controlled.shutdown.enable", "false");
    all.setProperty("metadata.max.idle.interval.ms", "0");
    return all;
  }

  /** A broker that cannot go on ends the whole process. This has the last word before it does. */
  public static void beforeExit(Runnable lastWord) {
    Exit.Procedure halt =
        (status, message) -> {
          lastWord.run();
          Runtime.getRuntime().halt(1);
        };
    Exit.setHaltProcedure(halt);
    Exit.setExitProcedure(halt);
  }

  /** Returns the broker's {@code HOST:PORT}. */
  public String bootstrap() {
    return bootstrap;
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }
}
