package forkcheck.report;

import forkcheck.analysis.Finding;
import forkcheck.arena.Network;
import forkcheck.base.Numbers;
import forkcheck.method.Claim;
import forkcheck.method.Interval;
import forkcheck.results.Captions;
import forkcheck.results.Table;
import forkcheck.simulate.Confirmations;
import forkcheck.simulate.Estimate;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The chance that one attack undoes a payment, against the wait: as a table, a plot and a page.
 *
 * @param setting the protocol and all else that holds for every row
 */
public record WaitingReport(
    String setting, List<Confirmations.Row> rows, Network network, List<String> caveats) {
  public static final String MEANING =
      "the chance of one attack, a private race, with its 95% interval. Another attack may do better, so no depth is shown to be safe";

  private static final String TITLE = "The chance that one attack undoes a payment";
  private static final int MOST_PRINTED = 40;

  /** Such as "0.089 (95% interval: 0.085 to 0.093)". */
  public static String chance(Confirmations.Row row) {
    return value(row) + " (95% interval: " + interval(row) + ")";
  }

  private static String value(Confirmations.Row row) {
    Estimate chance = row.chance();
    // An interval that is far wider than the value must not round it to 0.
    int decimals =
        Math.max(
            Interval.decimalsOf(chance),
            row.isReached() ? -(int) Math.floor(Math.log10(chance.value())) : 0);
    return row.isReached()
        ? rounded(chance.value(), decimals, RoundingMode.HALF_EVEN)
        : Finding.NOT_REACHED.label();
  }

  private static String interval(Confirmations.Row row) {
    int decimals = Interval.decimalsOf(row.chance());
    return rounded(row.chance().low(), decimals, RoundingMode.FLOOR)
        + " to "
        + rounded(row.chance().high(), decimals, RoundingMode.CEILING);
  }

  private static String rounded(double value, int decimals, RoundingMode rounding) {
    BigDecimal figure = BigDecimal.valueOf(value).setScale(decimals, rounding);
    return figure.signum() == 0 ? "0" : figure.toString();
  }

  /** Such as "about 8.57 solutions, or 5140 seconds". */
  public String waiting(Confirmations.Row row) {
    return "about "
        + Numbers.text(roughly(row.solutionsWaited()))
        + " solutions"
        + (network.hasClock() ? ", or " + Numbers.text(roughly(seconds(row))) + " seconds" : "");
  }

  /** It needs a clock. */
  public double seconds(Confirmations.Row row) {
    return row.solutionsWaited() * network.interval();
  }

  private static double roughly(double wait) {
    return BigDecimal.valueOf(wait).round(new MathContext(3)).doubleValue();
  }

  /** Of many rows, a terminal gets some at even steps, and the last. */
  public String text() {
    int stride = (rows.size() + MOST_PRINTED - 1) / MOST_PRINTED;
    return TextTable.of(
        table(rows.stream().filter(row -> (rows.size() - row.depth()) % stride == 0).toList()));
  }

  private Table table(List<Confirmations.Row> shown) {
    List<List<Object>> cells =
        shown.stream()
            .map(
                row ->
                    List.<Object>of(
                        row.depth(),
                        value(row),
                        interval(row),
                        roughly(row.solutionsWaited()),
                        network.hasClock() ? (Object) roughly(seconds(row)) : ""))
            .toList();
    return new Table(
            List.of("depth", "chance", "95% interval", "wait in solutions", "wait in seconds"),
            cells)
        .compact();
  }

  /** It stands alone, so it carries the caveats. */
  public String svg() {
    return SvgPlot.draw(
        plot(
            caveats.stream()
                .map(text -> ". " + Captions.CAVEAT_MARK + " Caveat: " + text)
                .collect(Collectors.joining())),
        true);
  }

  public String html() {
    HtmlPage page = new HtmlPage(TITLE);
    page.paragraph(setting);
    page.paragraph(
        "Each figure is "
            + MEANING
            + ". The wait is the mean time until the payment is that deep, while the attack is under way.");
    page.caveats(caveats);
    page.figure(plot(""), false);
    page.table(table(rows));
    return page.html();
  }

  private Plot plot(String remarks) {
    List<Confirmations.Row> reached = rows.stream().filter(Confirmations.Row::isReached).toList();
    List<Plot.Dot> ruledOut =
        rows.stream()
            .filter(row -> !row.isReached())
            .map(row -> dot(row, row.chance().high()))
            .toList();
    // A logarithmic axis has no 0.
    double floor =
        reached.stream()
                .mapToDouble(
                    row -> row.chance().low() > 0 ? row.chance().low() : row.chance().value())
                .min()
                .orElse(1)
            / 10;
    boolean isCut = reached.stream().anyMatch(row -> row.chance().low() == 0);
    String mark = caveats.isEmpty() ? "" : Captions.CAVEAT_MARK;
    List<Plot.Line> lines =
        Stream.of(
                new Plot.Line(
                    "a private race, at depths from 1 on" + mark,
                    LineStyle.BLUE,
                    reached.stream().map(row -> dot(row, row.chance().value())).toList(),
                    List.of(),
                    reached.stream()
                        .map(
                            row ->
                                new Plot.Bar(
                                    dot(row, Math.max(floor, row.chance().low())),
                                    dot(row, row.chance().high())))
                        .toList(),
                    Optional.of(Claim.MEASURED),
                    List.of()),
                new Plot.Line(
                    "not reached: the upper end of the interval" + mark,
                    LineStyle.VERMILION,
                    ruledOut,
                    ruledOut,
                    List.of()))
            .filter(line -> !line.dots().isEmpty())
            .toList();
    return new Plot(
        "confirmations",
        TITLE,
        "",
        setting + (isCut ? "; the lowest intervals go on to 0" : "") + remarks,
        new Plot.Scale(
            "mean wait in " + (network.hasClock() ? "seconds" : "solutions"), Plot.Spacing.LINEAR),
        new Plot.Scale("chance", Plot.Spacing.LOGARITHMIC),
        List.of(new Plot.Panel("", lines)));
  }

  private Plot.Dot dot(Confirmations.Row row, double chance) {
    return new Plot.Dot(network.hasClock() ? seconds(row) : row.solutionsWaited(), chance);
  }
}
