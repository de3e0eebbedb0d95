package forkcheck.format;

import forkcheck.mdp.Effect;
import forkcheck.mdp.Upshot;
import java.util.function.Function;

/**
 * A goal other than revenue, as a checker gets it.
 *
 * @param terms an outcome's numerator as the reward, and its denominator as the progress
 * @param least whether the numerator is a cost, as checkers take no negative rewards
 */
public record Ratio(Function<Upshot, Effect> terms, boolean least) {}
