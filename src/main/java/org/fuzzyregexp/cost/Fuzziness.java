package org.fuzzyregexp.cost;

import java.math.BigDecimal;
import java.util.regex.Matcher;

/** The budget: the highest total cost that a match may have. {@code toString} parses back. */
public sealed interface Fuzziness {
  /** 0, 1 or 2 where the shortest text that matches has 0-2, 3-5 or more symbols. */
  Fuzziness AUTO = new Auto(3, 6);

  /** The budget for a pattern whose shortest matching text has so many symbols. */
  double budget(int shortestText);

  static Fuzziness of(double budget) {
    return new Fixed(budget);
  }

  /** A budget of so many hundredths of the length of the shortest text that matches exactly. */
  static Fuzziness percent(double percent) {
    return new Share(percent);
  }

  /** Reads a number, a share such as {@code 20%}, {@code AUTO} or {@code AUTO:low,high}. */
  static Fuzziness parse(String text) {
    Matcher auto = FuzzinessSyntax.AUTO.matcher(text);
    if (auto.matches()) {
      return auto.group(1) == null
          ? AUTO
          : new Auto(Integer.parseInt(auto.group(1)), Integer.parseInt(auto.group(2)));
    }
    boolean isShare = text.endsWith("%");
    String number = isShare ? text.substring(0, text.length() - 1) : text;
    if (!FuzzinessSyntax.NUMBER.matcher(number).matches()) {
      throw new IllegalArgumentException(
          "[fuzziness] must be a number, AUTO or AUTO:low,high, not ["
              + text
              + "]; a share of the length, such as 20%, works too");
    }
    return isShare ? percent(Double.parseDouble(number)) : of(Double.parseDouble(number));
  }

  /** The same budget for every pattern. */
  record Fixed(double value) implements Fuzziness {
    public Fixed {
      if (!(value >= 0) || Double.isInfinite(value)) {
        throw new IllegalArgumentException(
            "[fuzziness] must be a finite number, zero or more, not " + value);
      }
      value = Math.abs(value); // Makes -0.0 equal to 0.0.
    }

    @Override
    public double budget(int shortestText) {
      return value;
    }

    @Override
    public String toString() {
      return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
  }

  /** A share of the pattern's length. The budget is not rounded, since costs need not be whole. */
  record Share(double percent) implements Fuzziness {
    public Share {
      if (!(percent >= 0 && percent <= 100)) {
        throw new IllegalArgumentException(
            "[fuzziness] as a share must be from 0% to 100%, not " + percent + "%");
      }
      percent = Math.abs(percent); // Makes -0.0 equal to 0.0.
    }

    @Override
    public double budget(int shortestText) {
      return shortestText * percent / 100;
    }

    @Override
    public String toString() {
      return of(percent) + "%";
    }
  }

  /** 0 for a shortest text below {@code low} symbols, 1 below {@code high}, otherwise 2. */
  record Auto(int low, int high) implements Fuzziness {
    public Auto {
      if (low < 0 || low > high) {
        throw new IllegalArgumentException(
            "[fuzziness] AUTO:low,high needs 0 <= low <= high, not AUTO:" + low + "," + high);
      }
    }

    @Override
    public double budget(int shortestText) {
      return shortestText < low ? 0 : shortestText < high ? 1 : 2;
    }

    @Override
    public String toString() {
      return equals(AUTO) ? "AUTO" : "AUTO:" + low + "," + high;
    }
  }
}
