package forkcheck.plain;

import forkcheck.protocol.Block;
import forkcheck.protocol.BlockSet;
import forkcheck.protocol.Question;
import forkcheck.protocol.Value;
import forkcheck.protocol.View;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What belongs to one running call of a protocol function, or to the loading of its files. */
final class Call {

  private static final int MAX_DEPTH = 250;
  private static final int COPIES_PER_TICK = 4;

  final List<Object> kinds;
  boolean mayDraw;
  boolean maySetState;
  boolean isInProperty;

  /** Names and values in turn, by name. A change replaces the list. */
  List<Object> state = List.of();

  boolean hasChangedState;

  private final @Nullable View view;
  private final boolean isRecorded;

  /** Like GraalPy's runtime, it asks a recorded view nothing twice. */
  private @Nullable Long2ObjectOpenHashMap<Object> answers;

  private @Nullable Map<Callable, Dict> cached;
  private int depth;
  private final Clock clock;

  /** While files load there is no view. */
  Call(@Nullable View view, List<Object> kinds) {
    this.view = view;
    this.kinds = kinds;
    isRecorded = view != null && view.isRecorded();
    clock = Clock.start(view != null && !isRecorded);
  }

  /** Empty if GraalPy must decide. */
  <T> Optional<T> attempt(Supplier<T> work) {

    try {
      return Optional.of(work.get());
    } catch (View.Interruption interruption) {
      throw interruption;
    } catch (RuntimeException | StackOverflowError unusual) {
      return Optional.empty();
    } finally {

      if (view != null) {
        view.spend(clock.ticks + clock.copied / COPIES_PER_TICK);
      }
    }
  }

  boolean isLoading() {
    return view == null;
  }

  View view() {
    return Unusual.ifAbsent(view, "the DAG, while loading");
  }

  void tick() {
    clock.tick();
  }

  void noteCopied(int items) {
    clock.copied += items;
  }

  void enter() {
    tick();
    Unusual.unless(++depth < MAX_DEPTH, "deep recursion");
  }

  void leave() {
    depth--;
  }

  long number(int question, Object subject) {
    Block block = (Block) subject;
    Object known = answered(question, block);
    if (known != null) {
      return (Long) known;
    }
    long number = view().number(question, block);
    return isRecorded ? noted(question, block, number) : number;
  }

  BlockSet blocks(int question, Object subject) {
    Block block = (Block) subject;
    Object known = answered(question, block);
    return known == null
        ? noted(question, block, view().blocks(question, block))
        : (BlockSet) known;
  }

  private static long code(int question, Block block) {
    return (long) block.index() << Byte.SIZE | question;
  }

  private @Nullable Object answered(int question, Block block) {
    return answers == null ? null : answers.get(code(question, block));
  }

  private <T> T noted(int question, Block block, T answer) {
    if (isRecorded) {
      answers = answers == null ? new Long2ObjectOpenHashMap<>() : answers;
      answers.put(code(question, block), answer);
    }
    return answer;
  }

  OrderedSet setOf(int question, Object subject) {
    return new OrderedSet(
        false, BlockOrder.ascending(blocks(question, subject), view().numbering()));
  }

  OrderedSet viewedBlocks() {
    return setOf(Question.VIEW, Block.GENESIS);
  }

  @Nullable Object attribute(String name) {
    for (int i = 0; i < state.size(); i += 2) {
      if (state.get(i).equals(name)) {
        return state.get(i + 1);
      }
    }
    Unusual.unless(!name.startsWith("__"), "a special attribute");
    return null;
  }

  void setAttribute(String name, Object value) {
    Unusual.unless(maySetState && !name.startsWith("__"), "a change of state");
    var unused = Stored.of(value, view());
    int at = 0;
    while (at < state.size()
        && !name.equals(state.get(at))
        && name.compareTo((String) state.get(at)) > 0) {
      at += 2;
    }
    state = new ArrayList<>(state);
    if (at < state.size() && name.equals(state.get(at))) {
      state.set(at + 1, value);
    } else {
      state.addAll(at, List.of(name, value));
    }
    hasChangedState = true;
  }

  /** The results so far of a function under {@code functools.cache}. */
  Dict cacheOf(Callable function) {
    cached = cached == null ? new HashMap<>() : cached;
    return cached.computeIfAbsent(function, added -> new Dict());
  }

  Object property(int number, Callable function, Block block) {
    Object known = answered(Question.PROPERTY + number, block);
    if (known != null) {
      return known;
    }
    Value value = view().recall(number, block);
    return noted(
        Question.PROPERTY + number,
        block,
        Stored.objectOf(value == null ? view().define(workOut(function, block)) : value));
  }

  private Value workOut(Callable function, Block block) {
    Long2ObjectOpenHashMap<Object> outerAnswers = answers;
    Map<Callable, Dict> outerCached = cached;
    List<Object> hidden = state;
    boolean couldDraw = mayDraw;
    boolean couldSetState = maySetState;
    boolean wasInProperty = isInProperty;
    isInProperty = true;
    answers = null;
    cached = null;
    state = List.of();
    mayDraw = false;
    maySetState = false;
    Value value = Value.of(Stored.of(function.call(this, block), view()));
    answers = outerAnswers;
    cached = outerCached;
    state = hidden;
    mayDraw = couldDraw;
    maySetState = couldSetState;
    isInProperty = wasInProperty;
    return value;
  }
}
