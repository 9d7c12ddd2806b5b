package dev.weir.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.awaitility.core.ThrowingRunnable;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Assumptions;
import org.openqa.selenium.By;
import org.openqa.selenium.ElementNotInteractableException;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium from the PATH. Both programs are named, so Selenium downloads nothing. */
final class Browser implements AutoCloseable {
  static final int LAPTOP = 1366;
  static final int PHONE = 390;

  private static final Duration PATIENCE =
      Duration.ofSeconds(Long.getLong("weir.browserSeconds", 40));
  private static final String[] FLAGS =
      ("--headless --disable-gpu --disable-quic --no-first-run --disable-sync --force-prefers-reduced-motion"
              + " --disable-background-networking --disable-component-update --disable-dev-shm-usage")
          .split(" ", -1);

  private final ChromeDriver driver;

  /** Starts the browser. Without one it skips the test, unless weir.requireBrowser is true. */
  Browser() {
    Optional<File> browser = onPath("chromium", "chromium-browser", "google-chrome");
    Optional<File> server = onPath("chromedriver");
    if (browser.isEmpty() || server.isEmpty()) {
      String problem = "chromium and chromedriver are not both on the PATH";
      assertThat(Boolean.getBoolean("weir.requireBrowser")).withFailMessage(problem).isFalse();
      System.err.println("SKIPPED a browser test: " + problem);
      Assumptions.abort(problem);
    }
    ChromeOptions options =
        new ChromeOptions().setBinary(browser.orElseThrow()).addArguments(FLAGS);
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(server.orElseThrow()).build(),
            options);
    resize(LAPTOP);
  }

  /** Acts as a laptop, or as a phone with a touch screen. */
  void resize(int width) {
    boolean isPhone = width == PHONE;
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of(
            "width",
            width,
            "height",
            isPhone ? 844 : 768,
            "deviceScaleFactor",
            1,
            "mobile",
            isPhone));
    driver.executeCdpCommand("Emulation.setTouchEmulationEnabled", Map.of("enabled", isPhone));
  }

  /** Moves one finger up from the middle of an element. */
  void swipeUp(String selector) {
    WebElement element = driver.findElement(By.cssSelector(selector));
    Rectangle box = element.getRect();
    int x = box.x + box.width / 2;
    for (int step = 0; step <= 5; step++) {
      touch(
          step == 0 ? "touchStart" : "touchMove",
          List.of(Map.of("x", x, "y", box.y + box.height / 2 - 30 * step)));
    }
    touch("touchEnd", List.of());
  }

  private void touch(String type, List<Map<String, Integer>> points) {
    driver.executeCdpCommand(
        "Input.dispatchTouchEvent", Map.of("type", type, "touchPoints", points));
  }

  /** Runs the body of a function in the page, and returns its result. */
  @Nullable Object run(String script) {
    return driver.executeScript(script);
  }

  /** Returns the texts that print over each other, and the parts that are too wide. */
  List<?> overlaps() throws IOException {
    return check("overlaps.js");
  }

  List<?> brokenWords() throws IOException {
    return check("broken-words.js");
  }

  private List<?> check(String name) throws IOException {
    try (InputStream script = Browser.class.getResourceAsStream(name)) {
      return (List<?>) run(new String(script.readAllBytes(), UTF_8));
    }
  }

  private static Optional<File> onPath(String... names) {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .flatMap(folder -> Stream.of(names).map(name -> new File(folder, name)))
        .filter(file -> file.isFile() && file.canExecute())
        .findFirst();
  }

  void open(String address) {
    driver.get(address);
  }

  /** Returns the text of each element that the selector finds, all read at one moment. */
  List<String> texts(String selector) {
    String script =
        "return [...document.querySelectorAll(arguments[0])].map(each => each.textContent)";
    return ((List<?>) driver.executeScript(script, selector))
        .stream().map(String::valueOf).toList();
  }

  /** Waits until some element that the selector finds holds all of these texts. */
  void expect(String selector, String... parts) {
    eventually(
        () ->
            assertThat(texts(selector))
                .as(selector)
                .anySatisfy(text -> assertThat(text).contains(parts)));
  }

  /** Waits until the elements that the selector finds have just these texts. */
  void expectAll(String selector, String... all) {
    eventually(() -> assertThat(texts(selector)).as(selector).containsExactly(all));
  }

  void expectNone(String... selectors) {
    expectAll(String.join(", ", selectors));
  }

  /**
   * Clicks the element that shows exactly this text, once there is one. An epoch may move or
   * disable it while the pointer is on its way, so a click that misses is tried again.
   */
  void click(String selector, String text) {
    eventually(
        () -> {
          String script =
              "return [...document.querySelectorAll(arguments[0])].filter(each => each.textContent.trim() === arguments[1])";
          List<?> found = (List<?>) driver.executeScript(script, selector, text);
          assertThat(found).as("%s with %s", selector, text).hasSize(1);
          driver.executeScript(
              "window.missed = arguments[0].matches('button');"
                  + " arguments[0].addEventListener('click', () => (window.missed = false))",
              found.get(0));
          ((WebElement) found.get(0)).click();
          assertThat(run("return window.missed === true")).as("missed %s", text).isEqualTo(false);
        });
  }

  void type(String selector, String text) {
    WebElement field = driver.findElement(By.cssSelector(selector));
    field.clear();
    field.sendKeys(text);
  }

  /** Returns the errors in the console, which include what the page's policy has blocked. */
  List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  void eventually(ThrowingRunnable assertion) {
    await()
        .atMost(PATIENCE)
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(100))
        .ignoreExceptionsMatching(Browser::isFromAMovingPage)
        .untilAsserted(assertion);
  }

  /** Rows move and are replaced as epochs come, between finding an element and clicking it. */
  private static boolean isFromAMovingPage(Throwable problem) {
    return problem instanceof StaleElementReferenceException
        || problem instanceof ElementNotInteractableException;
  }

  @Override
  public void close() {
    driver.quit();
  }
}
