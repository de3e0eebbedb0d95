package forkcheck.search;

import forkcheck.analysis.Attack;
import forkcheck.base.Stable;
import forkcheck.model.Model;
import java.util.List;

/**
 * An attack that a search found. Its figure is exact for its policy, and a better one may exist.
 *
 * @param model the part that holds the attack, for exports, checkers and policy files
 * @param caveats those of this search, beside {@link forkcheck.check.Caveats#of those of the
 *     protocol}
 */
@Stable
public record Found(Model model, Attack attack, Effort effort, List<String> caveats) {}
