package forkcheck.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import forkcheck.command.Command;
import forkcheck.results.Json;
import forkcheck.terminal.Console;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * Runs one command line after another for the Python package, so that Java starts once. Each line
 * of standard input is a JSON list of words. Each line of standard output is a JSON object, and
 * that with {@code exit} ends a command. Both sides ship together, so this is no public interface.
 */
public final class Server {
  /** Java hardly gives memory back, so a server that has needed more asks to be replaced. */
  private static final long LARGEST_IDLE_HEAP = 2L << 30;

  private final PrintStream channel =
      new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);

  private Server() {}

  public static void main(String[] words) throws IOException {
    Server server = new Server();
    System.setErr(server.stream("printed"));
    System.setOut(System.err);
    ExecutorService worker = Executors.newSingleThreadExecutor();
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      List<String> command = List.of(Json.GSON.fromJson(line, String[].class));
      worker.execute(() -> server.run(command));
    }
    // The client has been interrupted or has died. The shutdown hooks end any checker.
    System.exit(0);
  }

  private void run(List<String> words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Console console = new Console(new PrintStream(out, true, UTF_8), stream("log"), false, false);
    Supervisor supervisor =
        new Supervisor(console, (status, elapsed) -> send("status", status.text()));
    supervisor.watch();
    int code = Command.FAILURE;
    try {
      code = Main.run(words, console);
    } finally {
      supervisor.dismiss(code);
      console.work().release();
      JsonObject end = new JsonObject();
      end.addProperty("exit", code);
      end.addProperty("out", out.toString(UTF_8));
      end.addProperty("spent", Runtime.getRuntime().totalMemory() > LARGEST_IDLE_HEAP);
      channel.println(end);
    }
  }

  private void send(String kind, String text) {
    JsonObject event = new JsonObject();
    event.addProperty(kind, text);
    channel.println(event);
  }

  /** A message of several lines stays one event. */
  private PrintStream stream(String kind) {
    OutputStream events =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void flush() {
            if (size() > 0) {
              send(kind, toString(UTF_8));
              reset();
            }
          }
        };
    return new PrintStream(events, true, UTF_8) {
      @Override
      public void println(@Nullable String message) {
        send(kind, message + "\n");
      }
    };
  }
}
