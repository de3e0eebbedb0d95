package forkcheck.base;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The stop signal and the progress of one long piece of work, such as a command. Its owner calls
 * {@link #run}, and may watch and stop it from any thread. The code inside uses the static methods,
 * which find the work through the thread, also within {@link Workers}. Outside of any work, nothing
 * is reported and only an {@link #attempt} stops.
 */
public final class Work {
  private static final ThreadLocal<Scope> SCOPE =
      ThreadLocal.withInitial(() -> new Scope(new Work(phase -> {}), () -> false));

  private static final Duration HANDING_OVER = Duration.ofSeconds(30);

  /** Why work ends early. */
  public enum Reason {
    INTERRUPTED("it was interrupted"),
    TIME_LIMIT("the time limit was reached"),
    FULL_HEAP("the heap was full; FORKCHECK_HEAP sets its size");

    private final String clause;

    Reason(String clause) {
      this.clause = clause;
    }

    /** Follows "stopped, as". */
    public String clause() {
      return clause;
    }
  }

  /**
   * What is being done. Either text may be empty.
   *
   * @param phase such as "exploring"
   * @param detail how far it has come
   */
  public record Status(String phase, String detail) {
    public String text() {
      return (phase.isEmpty() ? "working" : phase) + (detail.isEmpty() ? "" : ": " + detail);
    }
  }

  /** A stop that has come or, for a time limit, is still to come. */
  private record Stop(Reason reason, long nanoTime) {
    long age() {
      return System.nanoTime() - nanoTime;
    }
  }

  private record Scope(Work work, BooleanSupplier givenUp) {}

  private final Consumer<String> onPhase;
  private final List<Runnable> cleanUps = new CopyOnWriteArrayList<>();
  private volatile Status status = new Status("", "");
  private volatile @Nullable Status stoppedIn;
  private volatile @Nullable String soFar;
  private volatile @Nullable Stop stop;
  private volatile long graceNanos;
  private volatile @Nullable Work part;

  /** The work of which this is a {@link #turn}. */
  private final @Nullable Work whole;

  /** The listener hears the name of each phase as it starts, on the thread that does the work. */
  public Work(Consumer<String> onPhase) {
    this(onPhase, null);
  }

  private Work(Consumer<String> onPhase, @Nullable Work whole) {
    this.onPhase = onPhase;
    this.whole = whole;
  }

  /**
   * A part of this work, to {@link #run}. It stops whenever this work does, or sooner by a limit of
   * its own, and may finish its result after either stop.
   */
  public Work turn() {
    return new Work(onPhase, this);
  }

  private @Nullable Stop firstStop() {
    Stop own = stop;
    Stop other = whole == null ? null : whole.firstStop();
    return own == null || (other != null && other.nanoTime() - own.nanoTime() < 0) ? other : own;
  }

  /** The work whose owner watches the progress. */
  private Work watched() {
    return whole == null ? this : whole.watched();
  }

  public <T> T run(Supplier<T> task) {
    return within(new Scope(this, () -> false), task);
  }

  /** Notes what to free once the work is done, for a process that goes on. */
  public void atRelease(Runnable cleanUp) {
    cleanUps.add(cleanUp);
  }

  public void release() {
    cleanUps.forEach(Runnable::run);
    cleanUps.clear();
  }

  public void stop(Reason reason) {
    stopAt(new Stop(reason, System.nanoTime()));
  }

  public void limitTo(Duration fromNow) {
    stopAt(new Stop(Reason.TIME_LIMIT, System.nanoTime() + fromNow.toNanos()));
  }

  private synchronized void stopAt(Stop wanted) {
    Stop known = stop;
    if (known == null || wanted.nanoTime() - known.nanoTime() < 0) {
      stop = wanted;
    }
  }

  /** Why it has been told to stop, if it has. */
  public Optional<Reason> reason() {
    return Optional.ofNullable(firstStop()).filter(known -> known.age() >= 0).map(Stop::reason);
  }

  /** Whether it should have ended at least this long ago. */
  public boolean isOverdueBy(Duration time) {
    Stop known = firstStop();
    return known != null && known.age() >= graceNanos + time.toNanos();
  }

  /** Empty if there is no time limit, and zero once it has been told to stop. */
  public Optional<Duration> timeLeft() {
    return Optional.ofNullable(firstStop())
        .map(known -> Duration.ofNanos(Math.max(0, -known.age())));
  }

  /** Lets checkpoints pass until this long after a stop, to finish a result that is at hand. */
  public void allowAfterStop(Duration grace) {
    graceNanos = grace.toNanos();
    if (whole != null && whole.graceNanos < graceNanos) {
      whole.allowAfterStop(grace);
    }
  }

  /**
   * Says that a result is ready and need only be handed over. If the owner has allowed time after a
   * stop, it now gets enough that a busy machine does not lose the result.
   */
  public static void resultIsReady() {
    Work work = current();
    if (work.graceNanos > 0) {
      work.allowAfterStop(HANDING_OVER);
    }
  }

  public Status status() {
    Work inner = part;
    return inner == null || inner.status.phase().isEmpty() ? status : inner.status;
  }

  /** Where the stop found it, even after its phases have unwound. */
  public Status lastStatus() {
    Status known = stoppedIn;
    return known == null ? status : known;
  }

  /** The last of {@link #achieved}. */
  public Optional<String> soFar() {
    return Optional.ofNullable(soFar);
  }

  public static Work current() {
    return SCOPE.get().work();
  }

  /** Runs a named part of the work. Phases nest, and the innermost is shown. */
  public static <T> T phase(String name, Supplier<T> task) {
    Work work = current().watched();
    Status outer = work.status;
    work.status = new Status(name, "");
    try {
      work.onPhase.accept(name);
      checkpoint();
      return task.get();
    } finally {
      work.status = outer;
    }
  }

  /** Says how far the phase has come. It is a checkpoint too. */
  public static void report(String detail) {
    Work work = current().watched();
    work.status = new Status(work.status.phase(), detail);
    checkpoint();
  }

  /** Leaves a sentence on what is known by now, which the user gets if no result follows. */
  public static void achieved(String finding) {
    current().watched().soFar = finding;
  }

  /**
   * Throws {@link StoppedException} if the work is to stop. It takes tens of nanoseconds, and every
   * loop that can run for a second needs one.
   */
  public static void checkpoint() {
    Scope scope = SCOPE.get();
    Work work = scope.work();
    if (work.isOverdueBy(Duration.ZERO)) {
      work.watched().stoppedIn = work.watched().status;
      throw new StoppedException();
    }
    if (scope.givenUp().getAsBoolean()) {
      throw new StoppedException();
    }
  }

  /**
   * Runs a task that the work can do without. It is empty if a checkpoint ended the task, because
   * the work is to stop or {@code giveUp} said so, which any thread may ask.
   */
  public static <T> Optional<T> attempt(BooleanSupplier giveUp, Supplier<T> task) {
    Scope outer = SCOPE.get();
    BooleanSupplier either = () -> outer.givenUp().getAsBoolean() || giveUp.getAsBoolean();
    try {
      return Optional.of(within(new Scope(outer.work(), either), task));
    } catch (StoppedException stopped) {
      return Optional.empty();
    }
  }

  /** The same for a task that may take this long. */
  public static <T> Optional<T> attempt(Duration allowed, Supplier<T> task) {
    long start = System.nanoTime();
    return attempt(() -> System.nanoTime() - start >= allowed.toNanos(), task);
  }

  /**
   * Runs a task as a work of its own, which knows nothing of this work's time limit. A stop of this
   * work ends the task and discards its result. It is empty if the task's own stop left it without
   * one.
   */
  public static <T> Optional<T> apart(
      Optional<Duration> timeLimit, Duration grace, Supplier<T> task) {
    Scope outer = SCOPE.get();
    Work work = outer.work();
    Work own = new Work(work.onPhase);
    timeLimit.ifPresent(own::limitTo);
    own.allowAfterStop(grace);
    BooleanSupplier isStopped =
        () -> work.isOverdueBy(Duration.ZERO) || outer.givenUp().getAsBoolean();
    work.part = own;
    try {
      return Optional.of(within(new Scope(own, isStopped), task));
    } catch (StoppedException stopped) {
      return Optional.empty();
    } finally {
      work.part = null;
      // Whatever came of a task that was cut short, even a failure, means nothing.
      checkpoint();
    }
  }

  /** Makes a job for another thread part of this thread's work. */
  public static Runnable shared(Runnable job) {
    Scope scope = SCOPE.get();
    return () ->
        within(
            scope,
            () -> {
              job.run();
              return true;
            });
  }

  private static <T> T within(Scope scope, Supplier<T> task) {
    Scope outer = SCOPE.get();
    SCOPE.set(scope);
    try {
      return task.get();
    } finally {
      SCOPE.set(outer);
    }
  }
}
