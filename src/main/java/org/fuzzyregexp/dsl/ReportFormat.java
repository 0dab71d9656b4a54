package org.fuzzyregexp.dsl;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.PatternReport;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.Edit;
import org.fuzzyregexp.report.GroupMatch;
import org.fuzzyregexp.report.Match;
import org.fuzzyregexp.report.Report;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.report.Span;
import org.fuzzyregexp.text.Strand;

/**
 * The one place that names the fields of a report in a response. It builds ordered maps and lists,
 * since only those can travel in a hit's {@code fields}. They live until the response is sent, so
 * their memory is reserved and left for the caller to give back.
 */
public final class ReportFormat {
  /** A small map with boxed numbers, and its copy in the serialised response. */
  private static final long OBJECT_BYTES = 512;

  /** A UTF-16 unit in a string, and its copy in the serialised response. */
  private static final long UNIT_BYTES = 4;

  /** Costs compare with a tolerance of 1e-9, so further digits are only rounding noise. */
  private static final double COST_SCALE = 1e9;

  private static final String PATTERN = "pattern";

  private ReportFormat() {}

  /** {@code cost}, {@code matches} and, if the options list it, {@code coverage}. */
  public static Map<String, Object> report(Report report, ReportOptions options, Meter meter) {
    return joined(List.of(new PatternReport(0, report)), false, options, meter);
  }

  /**
   * The same fields for the reports of one or more patterns on one text, all in text order.
   *
   * @param isList whether each match and run of coverage must say which pattern it belongs to
   */
  public static Map<String, Object> joined(
      List<PatternReport> reports, boolean isList, ReportOptions options, Meter meter) {
    Map<String, Object> fields = newObject(meter);
    fields.put(
        "cost",
        cost(reports.stream().mapToDouble(each -> each.report().cost()).min().orElseThrow()));
    fields.put(
        "matches", inTextOrder(reports, isList, Report::matches, each -> match(each, meter)));
    if (options.coverage()) {
      fields.put(
          "coverage", inTextOrder(reports, isList, Report::coverage, run -> span(run, meter)));
      if (reports.stream().anyMatch(each -> each.report().truncated())) {
        fields.put("truncated", true);
      }
    }
    return fields;
  }

  private static <T> List<Map<String, Object>> inTextOrder(
      List<PatternReport> reports,
      boolean isList,
      Function<Report, List<T>> partsOf,
      Function<T, Map<String, Object>> format) {
    List<Map<String, Object>> all = new ArrayList<>();
    for (PatternReport each : reports) {
      for (T part : partsOf.apply(each.report())) {
        Map<String, Object> fields = format.apply(part);
        if (isList) {
          fields.put(PATTERN, each.pattern());
        }
        all.add(fields);
      }
    }
    all.sort(Comparator.comparingInt(fields -> (Integer) fields.getOrDefault("start", 0)));
    return all;
  }

  /** The field that says which pattern of a list is meant; none if there is no list. */
  public static Map<String, Object> pattern(FuzzyRegexp regexp, int pattern) {
    return regexp.isList() ? Map.of(PATTERN, pattern) : Map.of();
  }

  /** One match, as a map that the caller may change. */
  public static Map<String, Object> match(Match match, Meter meter) {
    Map<String, Object> fields = span(match.span(), meter);
    fields.put("text", text(match.text(), meter));
    fields.put("cost", cost(match.cost()));
    Strand strand = match.strand();
    if (strand != null) {
      fields.put("strand", strand.key());
    }
    fields.put("essential", match.essential());
    Span core = match.core();
    if (core != null) {
      fields.put("significant", match.significant());
      fields.put("core", span(core, meter));
    }
    List<Object> edits = new ArrayList<>();
    for (Edit edit : match.edits()) {
      edits.add(edit(edit, meter));
    }
    fields.put("edits", edits);
    List<Object> groups = new ArrayList<>();
    for (GroupMatch group : match.groups()) {
      groups.add(group(group, meter));
    }
    fields.put("groups", groups);
    if (match.truncated()) {
      fields.put("truncated", true);
    }
    return fields;
  }

  /** A cost as a user would write it: 2 rather than 2.0, and 0.3 for 0.1 + 0.2. */
  public static Number cost(double cost) {
    double rounded = Math.rint(cost * COST_SCALE) / COST_SCALE;
    if (rounded == (int) rounded) {
      return (int) rounded;
    }
    return rounded;
  }

  private static Map<String, Object> edit(Edit edit, Meter meter) {
    Map<String, Object> fields = newObject(meter);
    fields.put("type", edit.type().key());
    fields.put("start", edit.start());
    fields.put("end", edit.end());
    return fields;
  }

  private static Map<String, Object> group(GroupMatch group, Meter meter) {
    Map<String, Object> fields = newObject(meter);
    fields.put("group", group.group());
    if (group.name() != null) {
      fields.put("name", text(group.name(), meter));
    }
    fields.put("start", group.start());
    fields.put("end", group.end());
    fields.put("text", text(group.text(), meter));
    return fields;
  }

  private static Map<String, Object> span(Span span, Meter meter) {
    Map<String, Object> fields = newObject(meter);
    fields.put("start", span.start());
    fields.put("end", span.end());
    return fields;
  }

  private static String text(String text, Meter meter) {
    meter.reserve(UNIT_BYTES * text.length());
    return text;
  }

  private static Map<String, Object> newObject(Meter meter) {
    meter.reserve(OBJECT_BYTES);
    meter.spend(OBJECT_BYTES);
    return new LinkedHashMap<>();
  }
}
