package org.fuzzyregexp.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaughtNumbersTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          007,                  7,                   7
          ' 12 ',               12,                  12
          -2.9,                 -2,                  -2.9
          .5,                   0,                   0.5
          1e3,                  1000,                1000
          9223372036854775807,  9223372036854775807, 9223372036854775807
          9223372036854775808,  ,                    9223372036854775808
          1e-999999999,         0,                   0
          1e999,                ,
          12f,                  ,
          1O,                   ,
          1 2,                  ,
          NaN,                  ,
          0x10,                 ,
          '',                   ,
          """)
  void onlyADecimalNumberIsOne(String text, Long whole, Double real) {
    assertEquals(
        whole == null ? OptionalLong.empty() : OptionalLong.of(whole), CaughtNumbers.asLong(text));
    assertEquals(
        real == null ? OptionalDouble.empty() : OptionalDouble.of(real),
        CaughtNumbers.asDouble(text));
  }
}
