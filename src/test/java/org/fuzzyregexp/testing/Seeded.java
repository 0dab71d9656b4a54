package org.fuzzyregexp.testing;

import com.carrotsearch.randomizedtesting.SeedUtils;
import com.carrotsearch.randomizedtesting.Xoroshiro128PlusRandom;
import java.util.Random;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;

/**
 * Hands a {@link Random} to each test method that declares one as a parameter. The class needs
 * {@code @ExtendWith(Seeded.class)}.
 *
 * <p>A run has one seed, new each time unless {@code -Dtests.seed} gives it. Each test derives its
 * own from that and its name, so it draws the same numbers alone as in the whole suite.
 */
public final class Seeded implements ParameterResolver, TestExecutionExceptionHandler {
  private static final long SEED = seedOfRun();
  private static final double MULTIPLIER =
      Double.parseDouble(System.getProperty("tests.multiplier", "1"));

  /** Scales a number of rounds by {@code -Dtests.multiplier}. */
  public static int rounds(int usual) {
    return (int) Math.max(1, usual * MULTIPLIER);
  }

  private static long seedOfRun() {
    String given = System.getProperty("tests.seed", "");
    return given.isEmpty() ? new Random().nextLong() : SeedUtils.parseSeed(given);
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext test) {
    return parameter.getParameter().getType() == Random.class;
  }

  @Override
  public Random resolveParameter(ParameterContext parameter, ExtensionContext test) {
    return new Xoroshiro128PlusRandom(SEED + test.getUniqueId().hashCode());
  }

  @Override
  public void handleTestExecutionException(ExtensionContext test, Throwable failure)
      throws Throwable {
    failure.addSuppressed(
        new AssertionError(
            "Reproduce with -Dtests.seed=%s -Dtests.multiplier=%s"
                .formatted(SeedUtils.formatSeed(SEED), MULTIPLIER)));
    throw failure;
  }
}
