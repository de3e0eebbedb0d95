package forkcheck.plain;

import static forkcheck.plain.Sort.Simple.ANY;
import static forkcheck.plain.Sort.Simple.BLOCK;
import static forkcheck.plain.Sort.Simple.ME;
import static forkcheck.plain.Sort.Simple.MINER;
import static forkcheck.plain.Sort.Simple.NONE;
import static forkcheck.plain.Sort.Simple.PENDING;
import static forkcheck.plain.Sort.Simple.TEXT;

import com.oracle.graal.python.pegparser.sst.ExprTy;
import com.oracle.graal.python.pegparser.sst.MatchCaseTy;
import com.oracle.graal.python.pegparser.sst.PatternTy;
import com.oracle.graal.python.pegparser.sst.SSTNode;
import com.oracle.graal.python.pegparser.sst.StmtTy;
import forkcheck.plain.Bindings.Site;
import forkcheck.plain.Sort.Kind;
import forkcheck.plain.Sort.Literal;
import forkcheck.plain.Sort.Many;
import forkcheck.protocol.ProtocolFault;
import forkcheck.protocol.ProtocolSource;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Refuses a file that compares a miner, a block or a kind with something that it can never equal.
 * It reads the text and watches no values, because a variable may rightly hold a block at one time
 * and a placeholder at another.
 */
public final class Slips {
  private static final Set<String> LOOKUPS = Set.of("get", "count", "index", "discard", "remove");

  private final Sorts sorts;
  private final Site site;

  /** A helper file may rightly ask for a kind that only another protocol has. */
  private final boolean knowsTheKinds;

  private Slips(Sorts sorts, Site site, boolean knowsTheKinds) {
    this.sorts = sorts;
    this.site = site;
    this.knowsTheKinds = knowsTheKinds;
  }

  /** Throws a {@link ProtocolFault} at the first slip in a user's file. */
  public static void refuse(ProtocolSource source) {
    if (source.files().get(0).bundled()) {
      return;
    }
    Bindings bindings;
    try {
      bindings = new Bindings(source);
    } catch (Unusual | StackOverflowError unreadable) {
      return; // GraalPy words a syntax error
    }
    if (bindings.usesReflection()) {
      return;
    }
    Sorts sorts = new Sorts(bindings);
    Set<ProtocolSource.SourceFile> withPuzzle =
        bindings.sites.stream()
            .filter(
                site ->
                    site.node() instanceof ExprTy.Call call
                        && Syntax.lastName(call.func).equals("puzzle"))
            .map(Site::file)
            .collect(Collectors.toSet());
    for (Site site : bindings.sites) {
      if (!site.file().bundled()) {
        boolean isMain = site.file().equals(source.files().get(0));
        new Slips(sorts, site, isMain || withPuzzle.contains(site.file())).examine();
      }
    }
  }

  private void examine() {
    if (site.node() instanceof ExprTy.Compare comparison) {
      ExprTy left = comparison.left;
      for (int i = 0; i < comparison.ops.length; i++) {
        ExprTy right = comparison.comparators[i];
        switch (comparison.ops[i]) {
          case Eq, NotEq, Is, IsNot -> equality(left, right);
          case In, NotIn -> search(left, right);
          default -> {}
        }
        left = right;
      }
    } else if (site.node() instanceof ExprTy.Call call
        && call.func instanceof ExprTy.Attribute method
        && LOOKUPS.contains(method.attr)
        && !Expressions.all(call.args).isEmpty()) {
      search(call.args[0], method.value);
    } else if (site.node() instanceof ExprTy.Subscript item
        && of(item.value).stream().allMatch(one -> isA("dict", one))) {
      search(item.slice, item.value);
    } else if (site.node() instanceof StmtTy.Match match) {
      for (MatchCaseTy branch : match.cases) {
        pattern(match.subject, branch.pattern);
      }
    }
  }

  private Set<Sort> of(ExprTy node) {
    return sorts.ofWhole(node, site.scope());
  }

  private void pattern(ExprTy subject, PatternTy pattern) {
    if (pattern instanceof PatternTy.MatchValue value) {
      require(of(subject), of(value.value), pattern);
    } else if (pattern instanceof PatternTy.MatchOr options) {
      List.of(options.patterns).forEach(option -> pattern(subject, option));
    }
  }

  private void equality(ExprTy left, ExprTy right) {
    if (left instanceof ExprTy.Tuple a && right instanceof ExprTy.Tuple b && Syntax.pairUp(a, b)) {
      for (int i = 0; i < a.elements.length; i++) {
        equality(a.elements[i], b.elements[i]);
      }
    } else {
      require(of(left), of(right), left);
    }
  }

  private void search(ExprTy sought, ExprTy container) {
    Set<Sort> places = of(container);
    if (places.stream().allMatch(one -> one instanceof Literal && !Sorts.isNumber(one))) {
      // A kind may be sought as a part of a text.
      if (of(sought).stream().noneMatch(Kind.class::isInstance)) {
        require(of(sought), places, sought);
      }
      return;
    }
    require(of(sought), Sorts.items(places), sought);
    if (of(sought).stream().allMatch(Kind.class::isInstance)) {
      // One misspelt kind among right ones is a slip as well.
      if (container instanceof ExprTy.Tuple
          || container instanceof ExprTy.List
          || container instanceof ExprTy.Set) {
        Syntax.children(container).forEach(item -> equality(sought, (ExprTy) item));
      }
    }
  }

  private void require(Set<Sort> left, Set<Sort> right, SSTNode where) {
    List<Sort> a = telling(left);
    List<Sort> b = telling(right);
    if (a.isEmpty()
        || b.isEmpty()
        || a.stream().anyMatch(x -> b.stream().anyMatch(y -> mayEqual(x, y)))) {
      return;
    }
    boolean leftIsOurs = a.stream().allMatch(Slips::isOurs);
    if (leftIsOurs || b.stream().allMatch(Slips::isOurs)) {
      List<Sort> ours = leftIsOurs ? a : b;
      Sort other = (leftIsOurs ? b : a).get(0);
      throw new ProtocolFault(
          "%s, line %s: it compares %s with %s, and the two are never equal%s"
              .formatted(
                  site.file().label(),
                  where.getSourceRange().startLine,
                  describe(ours.get(0)),
                  describe(other),
                  advice(ours, other)));
    }
  }

  /** A test for None is never a slip. */
  private static List<Sort> telling(Set<Sort> sorts) {
    return sorts.stream().filter(one -> one != NONE && one != PENDING).toList();
  }

  private static boolean isA(String type, Sort sort) {
    return sort instanceof Many many && many.type().equals(type);
  }

  private static boolean isOurs(Sort sort) {
    return sort instanceof Many many
        ? !many.items().isEmpty() && many.items().stream().allMatch(Slips::isOurs)
        : isMiner(sort) || sort == BLOCK || sort instanceof Kind;
  }

  private static boolean isMiner(Sort sort) {
    return sort == ME || sort == MINER;
  }

  private boolean mayEqual(Sort a, Sort b) {
    return a == ANY || b == ANY || a.equals(b) || mayBe(a, b) || mayBe(b, a);
  }

  private boolean mayBe(Sort a, Sort b) {
    if (a instanceof Kind kind) {
      Sort widened = Sorts.isNumber(kind.value()) ? Sort.Simple.NUMBER : TEXT;
      return !isMiner(b) && mayEqual(knowsTheKinds ? kind.value() : widened, b);
    } else if (isMiner(a)) {
      // Miners are these two strings, and a file that has found that out works.
      return isMiner(b)
          || b.equals(new Literal(Api.ME))
          || (a == MINER && b.equals(new Literal(Api.OTHER)));
    } else if (a instanceof Many x && b instanceof Many y) {
      List<Sort> xs = telling(x.items());
      List<Sort> ys = telling(y.items());
      return x.type().equals(y.type())
          && (xs.size() < x.items().size()
              || xs.isEmpty()
              || xs.stream().anyMatch(p -> ys.stream().anyMatch(q -> mayEqual(p, q))));
    }
    return b instanceof Literal && a == (Sorts.isNumber(b) ? Sort.Simple.NUMBER : TEXT);
  }

  private static String describe(Sort sort) {
    if (sort instanceof Literal literal) {
      return (Sorts.isNumber(sort) ? "the number " : "the text ") + spelling(literal);
    } else if (sort instanceof Many many) {
      List<String> items = many.items().stream().map(Slips::describe).distinct().toList();
      return "a "
          + many.type()
          + (items.size() == 1 && !many.items().contains(ANY) ? " that holds " + items.get(0) : "");
    } else if (sort instanceof Kind) {
      return "a kind";
    }
    return switch ((Sort.Simple) sort) {
      case ME, MINER -> "a miner";
      case BLOCK -> "a block";
      case NUMBER -> "a number";
      case FUNCTION -> "a function that it does not call";
      default -> "another value";
    };
  }

  private static String spelling(Literal literal) {
    return literal.value() instanceof Double number && Double.isFinite(number)
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : "\"" + literal.value() + "\"";
  }

  private static String advice(List<Sort> ours, Sort other) {
    Sort first = ours.get(0);
    if (other instanceof Many || first instanceof Many || other == Sort.Simple.FUNCTION) {
      return "";
    } else if ((isMiner(first) && other == BLOCK) || (first == BLOCK && isMiner(other))) {
      return "; miner_of(block) gives a block's miner";
    } else if (isMiner(first)) {
      return "; both miners run the same code and have no names, so compare miner_of(block) with me";
    } else if (first == BLOCK) {
      return "; compare it with a block, such as genesis, or use its height() or kind_of()";
    }
    String kinds =
        ours.stream()
            .map(
                one ->
                    one instanceof Kind kind && kind.value() instanceof Literal literal
                        ? spelling(literal)
                        : "")
            .filter(name -> !name.isEmpty())
            .collect(Collectors.joining(", "));
    return "; the kinds are " + (kinds.isEmpty() ? "the keys given to puzzle()" : kinds);
  }
}
