package forkcheck.assess;

/** How the attacks found on the protocol under assessment compare with those on another. */
public enum Standing {
  WORSE("worse"),
  /** A stronger attack may have been missed, so this is less than "better". */
  WEAKER_ATTACK("weaker attack"),
  NO_DIFFERENCE("no difference shown"),
  /** A figure is missing, had too little effort, or is not like the other. */
  NOT_JUDGED("not judged");

  private final String label;

  Standing(String label) {
    this.label = label;
  }

  static Standing of(Reading subject, Reading other) {
    Aspect aspect = subject.question().aspect();
    if (subject.unlikeOthers().or(other::unlikeOthers).isPresent()) {
      return NOT_JUDGED;
    }
    if (aspect.isClearlyWorse(subject.figure(), other.figure())) {
      return other.isRough() ? NOT_JUDGED : WORSE;
    }
    if (aspect.isClearlyWorse(other.figure(), subject.figure())) {
      return subject.isRough() ? NOT_JUDGED : WEAKER_ATTACK;
    }
    return Double.isFinite(subject.figure().high() + other.figure().high())
        ? NO_DIFFERENCE
        : NOT_JUDGED;
  }

  /** As it stands in results, for scripts too. */
  public String label() {
    return label;
  }
}
