package dev.weir.flink.kafka;

import dev.weir.topics.Connection;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.kafka.Topics;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.errors.UnsupportedVersionException;

/** The transactions that a job's exactly-once sinks left open. They hold up every reader. */
final class SinkTransactions {
  private SinkTransactions() {}

  /**
   * Aborts those of some sinks, and returns how many there were. Kafka lists only the transactions
   * that the job has rights to, so a job that uses none needs no rights for this.
   *
   * @param sinks the first topic of each, which its transactional ids start with
   * @param chosen is given a transaction's id, and the task that the id names
   */
  static int abort(Connection connection, List<Topic> sinks, BiPredicate<String, Integer> chosen)
      throws IOException {
    Pattern own =
        Pattern.compile(
            sinks.stream()
                .map(topic -> Pattern.quote(topic.in(connection)))
                .collect(Collectors.joining("|", "(?:", ")-(\\d{1,9})-\\d+")));
    return Topics.ask(
        connection,
        admin -> {
          List<String> ids = new ArrayList<>();
          for (TransactionListing found : open(admin)) {
            Matcher id = own.matcher(found.transactionalId());
            if (id.matches() && chosen.test(id.group(), Integer.valueOf(id.group(1)))) {
              ids.add(id.group());
            }
          }
          if (!ids.isEmpty()) {
            admin.fenceProducers(ids).all().get();
          }
          return ids.size();
        });
  }

  private static Collection<TransactionListing> open(Admin admin)
      throws ExecutionException, InterruptedException {
    var ongoing = new ListTransactionsOptions().filterStates(List.of(TransactionState.ONGOING));
    try {
      return admin.listTransactions(ongoing).all().get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof UnsupportedVersionException) {
        // Brokers before Kafka 3.0 cannot list them, and a job without transactions runs there too.
        return List.of();
      }
      throw e;
    }
  }
}
