package forkcheck.assess;

import forkcheck.base.Caveat;
import forkcheck.mdp.Point;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * All that was found of one protocol beside others.
 *
 * @param contenders the protocol under assessment first
 * @param gaps the questions that have no answer, and why
 * @param remarks on how each protocol was checked and attacked
 * @param checked the caveats of the protocol's check
 */
public record Assessment(
    List<Contender> contenders,
    Point point,
    long seed,
    List<Reading> readings,
    List<String> gaps,
    List<String> remarks,
    List<Caveat> checked) {
  public Contender subject() {
    return contenders.get(0);
  }

  /** Waits are in solutions otherwise. */
  public boolean waitsInSeconds() {
    return waitsInSeconds(contenders);
  }

  static boolean waitsInSeconds(List<Contender> contenders) {
    return contenders.stream().allMatch(one -> one.network().hasClock());
  }

  /**
   * Like is compared with like. So searched attacks get lines of their own, if they add anything,
   * unless every contender has one and none has a delay.
   */
  public List<Criterion> mainCriteria() {
    boolean isSameGame = contenders.stream().allMatch(one -> one.network().delay() == 0);
    List<Criterion> lines = new ArrayList<>();
    for (Aspect aspect : Aspect.values()) {
      Criterion simulated = criterion(new Question(aspect, point, false, true));
      Criterion searched = criterion(new Question(aspect, point, true, true));
      boolean isJoined = isSameGame && searched.isComplete();
      lines.add(isJoined ? simulated.joined(searched) : simulated);
      if (!isJoined && searched.addsTo(simulated)) {
        lines.add(searched);
      }
    }
    return lines;
  }

  /** Whether it stands in a line of the comparison, and has not lost to the other method's. */
  public boolean isShown(Reading reading) {
    return !reading.question().isMain()
        || mainCriteria().stream().anyMatch(line -> line.readings().contains(Optional.of(reading)));
  }

  /** Revenue at the other values of α and γ. */
  public List<Criterion> otherPoints() {
    return Question.at(point).stream()
        .filter(question -> !question.isMain())
        .map(this::criterion)
        .toList();
  }

  public Criterion criterion(Question question) {
    return new Criterion(
        question,
        contenders.stream()
            .map(
                one ->
                    readings.stream()
                        .filter(
                            reading ->
                                reading.contender().equals(one)
                                    && reading.question().equals(question))
                        .findFirst())
            .toList());
  }

  /** The gaps, and the comparisons that their figures do not bear. */
  public List<String> notJudged() {
    List<String> all = new ArrayList<>(gaps);
    for (int place = 1; place < contenders.size(); place++) {
      int other = place;
      Map<String, List<String>> titles = new LinkedHashMap<>();
      Stream.concat(mainCriteria().stream(), otherPoints().stream())
          .forEach(
              line ->
                  line.obstacle(other)
                      .ifPresent(
                          why ->
                              titles
                                  .computeIfAbsent(why, first -> new ArrayList<>())
                                  .add(line.question().title())));
      titles.forEach(
          (why, list) ->
              all.add(
                  "%s beside %s: %s"
                      .formatted(String.join("; ", list), contenders.get(other).name(), why)));
    }
    return all;
  }

  /** Each once, with the protocol that it concerns. */
  public List<Caveat> caveats() {
    return Stream.concat(
            checked.stream().map(doubt -> about(subject(), doubt)),
            readings.stream()
                .flatMap(
                    reading ->
                        reading.caveats().stream().map(doubt -> about(reading.contender(), doubt))))
        .distinct()
        .toList();
  }

  private static Caveat about(Contender contender, Caveat doubt) {
    return doubt.kind().saying(contender.name() + ": " + doubt.text());
  }
}
