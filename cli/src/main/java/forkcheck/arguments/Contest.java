package forkcheck.arguments;

import forkcheck.analysis.Goal;
import forkcheck.arguments.Request.Purpose;
import forkcheck.base.BadInputException;
import forkcheck.base.Caveat;
import forkcheck.base.ForkcheckException;
import forkcheck.base.Memory;
import forkcheck.base.StoppedException;
import forkcheck.base.Work;
import forkcheck.method.Deadline;
import forkcheck.method.Method;
import forkcheck.method.Pto;
import forkcheck.method.Sampling;
import forkcheck.method.Study;
import forkcheck.method.Turn;
import forkcheck.model.LoadedProtocol;
import forkcheck.model.ModelSpec;
import forkcheck.model.Models;
import forkcheck.protocol.ProtocolFault;
import forkcheck.terminal.Console;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;

/**
 * Gives each method that applies a turn, and keeps the strongest result.
 *
 * @param entries each method as an entrant, or with the option that rules it out
 */
record Contest(Arguments arguments, List<Turn<Lineup.Entrant>> entries) implements Lineup {
  /** A stop must not cost the result of one method while the next is slow to notice it. */
  private static final Duration HANDING_OVER = Duration.ofSeconds(30);

  @Override
  public <T> Outcome<T> ask(
      Goal goal,
      Purpose purpose,
      Console console,
      BiFunction<Study, Optional<Pto>, T> question,
      BiPredicate<T, T> beats) {
    Models models = ModelOptions.models(arguments, console);
    ModelSpec spec = ModelOptions.spec(arguments);
    // What is wrong with the file or its parameters is no failure of one method.
    LoadedProtocol protocol = models.protocol(spec.protocol(), spec.params());
    List<Turn<Entrant>> field = entries.stream().map(entry -> fitted(entry, protocol)).toList();
    long entrants = field.stream().filter(entry -> entry instanceof Turn.Taken<?>).count();
    Work work = console.work();
    List<Turn<T>> turns = new ArrayList<>();
    List<Throwable> failures = new ArrayList<>();
    Set<Caveat> caveats = new LinkedHashSet<>();
    Optional<Outcome<T>> best = Optional.empty();
    // What follows gets a share of its own, so no method need leave time for it.
    boolean moreFollows = purpose == Purpose.FURTHER_WORK;
    Purpose ofTurn = moreFollows ? Purpose.FIGURE : purpose;
    long started = 0;
    for (Turn<Entrant> entry : field) {
      Method method = entry.method();
      if (entry instanceof Turn.Missed<Entrant> out) {
        turns.add(new Turn.Missed<>(method, out.miss(), out.reason()));
        continue;
      }
      Entrant entrant = ((Turn.Taken<Entrant>) entry).result();
      Work turn = share(work, entrants - started + (moreFollows ? 1 : 0));
      started++;
      try {
        if (turn.reason().isPresent()) {
          throw new StoppedException();
        }
        if (entrants > 1) {
          console.log("method %s of %s: %s".formatted(started, entrants, method.name()));
        }
        T result =
            turn.run(
                () -> {
                  Study study =
                      method.open(entrant.request().setup(models, turn, goal, ofTurn, console));
                  caveats.addAll(study.subject().caveats());
                  return question.apply(study, entrant.pto());
                });
        work.allowAfterStop(HANDING_OVER);
        turns.add(new Turn.Taken<>(method, result));
        if (best.isEmpty() || beats.test(result, best.get().result())) {
          best = Optional.of(new Outcome<>(method, entrant.pto(), result, List.of()));
        }
      } catch (StoppedException stopped) {
        turns.add(
            new Turn.Missed<>(
                method,
                Turn.Miss.STOPPED,
                "it had no result when " + turn.reason().orElse(Work.Reason.TIME_LIMIT).clause()));
      } catch (ForkcheckException | OutOfMemoryError failure) {
        if (failure instanceof ProtocolFault fault && !fault.isOfSize()) {
          caveats.forEach(console::caveatOnce);
          throw fault;
        }
        failures.add(failure);
        turns.add(new Turn.Missed<>(method, Turn.Miss.FAILED, headline(failure)));
      }
    }
    if (best.isEmpty()) {
      // They may explain the failure. Beside another method's figure they would mislead.
      caveats.forEach(console::caveatOnce);
      throw noResult(turns, failures, entrants, work);
    }
    if (work.reason().isEmpty()) {
      new Deadline.OfCommand(work, moreFollows).resultIsDone(true);
    }
    return new Outcome<>(
        best.get().method(), best.get().pto(), best.get().result(), List.copyOf(turns));
  }

  private static Turn<Entrant> fitted(Turn<Entrant> entry, LoadedProtocol protocol) {
    return protocol.readsClock() && !entry.method().keys().contains(Sampling.INTERVAL)
        ? new Turn.Missed<>(
            entry.method(),
            Turn.Miss.NOT_APPLICABLE,
            "it has no clock, and the protocol calls arrival()")
        : entry;
  }

  /** An equal part of the time that is left, so later methods get what earlier ones do not use. */
  private static Work share(Work work, long waiting) {
    Work turn = work.turn();
    if (waiting > 1) {
      work.timeLeft().ifPresent(left -> turn.limitTo(left.dividedBy(waiting)));
    }
    return turn;
  }

  private static String headline(Throwable failure) {
    return failure instanceof OutOfMemoryError
        ? "out of memory. " + Memory.advice()
        : String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
  }

  private static <T> RuntimeException noResult(
      List<Turn<T>> turns, List<Throwable> failures, long entrants, Work work) {
    if (failures.size() < entrants && work.reason().isPresent()) {
      return new StoppedException();
    }
    if (entrants == 1
        && failures.size() == 1
        && failures.get(0) instanceof ForkcheckException only) {
      return only;
    }
    StringBuilder text =
        new StringBuilder(entrants == 0 ? "no method applies" : "no method has a result");
    for (Turn<T> turn : turns) {
      if (turn instanceof Turn.Missed<T> missed) {
        text.append("\n  ").append(missed.method().name()).append(": ").append(missed.reason());
      }
    }
    return failures.stream().filter(BadInputException.class::isInstance).count() == entrants
        ? new BadInputException(text.toString())
        : new ForkcheckException(text.toString());
  }
}
