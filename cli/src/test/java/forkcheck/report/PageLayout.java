package forkcheck.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.Gson;
import forkcheck.base.TextFiles;
import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lays pages out in a real Chromium, as on a desk and on a phone. */
public final class PageLayout {
  private static final List<Integer> WIDTHS = List.of(1280, 375);
  private static final Pattern ANSWER = Pattern.compile("<p id=\"faults\">([^<$]*)</p>");

  private PageLayout() {}

  /**
   * Fails if anything reaches beyond the window, its cell or its drawing, if a table scrolls
   * sideways, or if a plot's text is too small to read. It starts Chromium once for all pages.
   * Without Chromium it skips the rest of the test, so call it last.
   */
  public static void assertNothingIsCutOff(Path... pages) {
    assertThat(faults(pages)).as("faults of layout").isEmpty();
  }

  public static Optional<Path> chromium() {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .flatMap(
            dir ->
                Stream.of("chromium", "chromium-browser", "google-chrome")
                    .map(name -> Path.of(dir, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  static List<String> faults(Path... pages) {
    assumeTrue(System.getenv("CI") != null || chromium().isPresent(), "needs Chromium on PATH");
    try {
      Path folder = Files.createTempDirectory("layout");
      try {
        String answer = browse(Files.writeString(folder.resolve("frames.html"), frames(pages)));
        return List.of(
            new Gson().fromJson(URLDecoder.decode(answer, StandardCharsets.UTF_8), String[].class));
      } finally {
        try (Stream<Path> files = Files.walk(folder)) {
          files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
        }
      }
    } catch (IOException | InterruptedException e) {
      throw new AssertionError("Chromium could not be asked", e);
    }
  }

  /** The pages forbid scripts, so a page around them does the measuring. */
  private static String frames(Path... pages) throws IOException {
    Map<String, String> contents = new LinkedHashMap<>();
    for (Path page : pages) {
      contents.put(page.toString(), Files.readString(page));
    }
    return "<!DOCTYPE html><meta charset='utf-8'><body><script>const PAGES = %s, WIDTHS = %s;\n%s</script>"
        .formatted(
            new Gson().toJson(contents), WIDTHS, TextFiles.resource(PageLayout.class, "layout.js"));
  }

  private static String browse(Path page) throws IOException, InterruptedException {
    Path output = page.resolveSibling("output");
    Path log = page.resolveSibling("log");
    // Its sandbox does not start for root, as in a container. It needs no network.
    Process browser =
        new ProcessBuilder(
                chromium().orElseThrow().toString(),
                "--headless",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-extensions",
                "--no-first-run",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--hide-scrollbars",
                "--user-data-dir=" + page.resolveSibling("profile"),
                "--dump-dom",
                page.toUri().toString())
            .redirectOutput(output.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertThat(browser.waitFor(5, TimeUnit.MINUTES)).as("Chromium has ended").isTrue();
    } finally {
      browser.destroy();
    }
    Matcher answer = ANSWER.matcher(Files.readString(output));
    assertThat(answer.find())
        .as("Chromium has answered; its log: %s", Files.readString(log))
        .isTrue();
    return answer.group(1);
  }
}
