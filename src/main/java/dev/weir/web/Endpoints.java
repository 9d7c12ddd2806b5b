package dev.weir.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import dev.weir.model.InvalidInputException;
import dev.weir.web.live.LiveModel;
import dev.weir.web.live.PageState;
import dev.weir.web.live.SolvedEpoch;
import dev.weir.web.metrics.JobMetrics;
import dev.weir.web.view.PageUpdate;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.Supplier;

/** Sends each request to what answers it. */
final class Endpoints implements HttpHandler {
  /** Each open page holds a thread. */
  private static final int MOST_PAGES = 100;

  /** Only a write shows that a page has been closed, and server.js takes silence for a stall. */
  private static final Duration HEARTBEAT = Duration.ofSeconds(3);

  private final Dashboard.Job job;
  private final Guard guard;
  private final LiveModel model;
  private final JobMetrics metrics;
  private final Semaphore pages = new Semaphore(MOST_PAGES);

  /** A query may pass over a million sources, and the job needs the other cores. */
  private final Semaphore queries = new Semaphore(2, true);

  Endpoints(Dashboard.Job job, Guard guard, LiveModel model, JobMetrics metrics) {
    this.job = job;
    this.guard = guard;
    this.model = model;
    this.metrics = metrics;
  }

  @Override
  public void handle(HttpExchange http) throws IOException {
    try (http) {
      Exchange exchange = new Exchange(http);
      try {
        guard.check(exchange);
        route(exchange);
      } catch (Refusal e) {
        exchange.refuse(e.status(), e.getMessage());
      } catch (InvalidInputException e) {
        exchange.refuse(Refusal.BAD_REQUEST, e.getMessage());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void route(Exchange exchange) throws IOException, InterruptedException {
    switch (exchange.path()) {
      case "/api/events" -> push(exchange);
      case "/api/view" -> ask(exchange, Queries::view);
      case "/api/map" -> ask(exchange, Queries::map);
      case "/api/sources" -> ask(exchange, Queries::sources);
      case "/api/links" -> ask(exchange, Queries::links);
      case "/api/source" -> ask(exchange, Queries::source);
      case "/api/link" -> ask(exchange, Queries::link);
      case "/api/check" -> exchange.sendJson(edits(exchange).check());
      case "/api/preview" -> answer(exchange, edits(exchange)::preview);
      case "/api/edit" -> exchange.sendJson(edits(exchange).write());
      case "/api/capacity" -> exchange.sendJson(edits(exchange).setCapacity());
      case "/metrics" -> scrape(exchange);
      case "/" -> serve(exchange, "index.html");
      default -> serve(exchange, exchange.path().replaceFirst("^/", ""));
    }
  }

  private static void serve(Exchange exchange, String name) throws IOException {
    byte[] file = Assets.read(name);
    exchange.requireMethod("GET", "HEAD");
    exchange.send(Assets.type(name), file);
  }

  private void scrape(Exchange exchange) throws IOException, InterruptedException {
    exchange.requireMethod("GET", "HEAD");
    exchange.send(JobMetrics.TYPE, metrics.scrape());
  }

  private void ask(Exchange exchange, Function<Queries, Object> question)
      throws IOException, InterruptedException {
    exchange.requireMethod("GET");
    answer(exchange, () -> question.apply(queries(exchange)));
  }

  private void answer(Exchange exchange, Supplier<Object> work)
      throws IOException, InterruptedException {
    Object answer;
    queries.acquire();
    try {
      answer = work.get();
    } finally {
      queries.release();
    }
    exchange.sendJson(answer);
  }

  private Queries queries(Exchange exchange) {
    PageState news = model.news();
    return new Queries(sceneOf(news), news.outages(), exchange);
  }

  private static SolvedEpoch sceneOf(PageState news) {
    SolvedEpoch scene = news.scene();
    if (scene == null) {
      throw new Refusal(Refusal.UNAVAILABLE, news.health().message());
    }
    return scene;
  }

  private Edits edits(Exchange exchange) throws IOException {
    exchange.requireMethod("POST");
    if (!job.editable()) {
      throw new Refusal(Refusal.FORBIDDEN, "the page is read-only; start it with --allow-edits");
    }
    return new Edits(job, sceneOf(model.news()), exchange.body());
  }

  private void push(Exchange exchange) throws IOException, InterruptedException {
    exchange.requireMethod("GET");
    if (!pages.tryAcquire()) {
      throw new Refusal(Refusal.UNAVAILABLE, "over " + MOST_PAGES + " pages are open");
    }
    try {
      OutputStream out = exchange.stream();
      for (PageState news = model.news();
          !Thread.interrupted();
          news = model.newsAfter(news, HEARTBEAT)) {
        String json =
            Exchange.JSON.writeValueAsString(
                PageUpdate.of(job.connection(), job.flink(), job.editable(), job.practice(), news));
        out.write(("data: " + json + "\n\n").getBytes(UTF_8));
        out.flush();
      }
    } finally {
      pages.release();
    }
  }
}
