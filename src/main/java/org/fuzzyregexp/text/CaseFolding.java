package org.fuzzyregexp.text;

import java.util.Arrays;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.TreeMap;

/**
 * Simple case folding, one code point to one: the lower case of the upper case, as {@code
 * java.util.regex} has it, for Unicode 16.
 *
 * <p>The table is frozen rather than read from the JDK, because indexes hold folded n-grams and
 * must mean the same on every JDK. To change it is to make a new index format version.
 */
public final class CaseFolding {
  /**
   * Runs of: first code point (hex), how many, the step between them, the first one's fold (hex).
   */
  private static final String RUNS =
      """
      41,26,1,61 b5,1,1,3bc c0,23,1,e0 d8,7,1,f8 100,24,2,101 130,1,1,69 131,1,1,69 132,3,2,133
      139,8,2,13a 14a,23,2,14b 178,1,1,ff 179,3,2,17a 17f,1,1,73 181,1,1,253 182,2,2,183
      186,1,1,254 187,1,1,188 189,2,1,256 18b,1,1,18c 18e,1,1,1dd 18f,1,1,259 190,1,1,25b
      191,1,1,192 193,1,1,260 194,1,1,263 196,1,1,269 197,1,1,268 198,1,1,199 19c,1,1,26f
      19d,1,1,272 19f,1,1,275 1a0,3,2,1a1 1a6,1,1,280 1a7,1,1,1a8 1a9,1,1,283 1ac,1,1,1ad
      1ae,1,1,288 1af,1,1,1b0 1b1,2,1,28a 1b3,2,2,1b4 1b7,1,1,292 1b8,1,1,1b9 1bc,1,1,1bd
      1c4,1,1,1c6 1c5,1,1,1c6 1c7,1,1,1c9 1c8,1,1,1c9 1ca,1,1,1cc 1cb,9,2,1cc 1de,9,2,1df
      1f1,1,1,1f3 1f2,2,2,1f3 1f6,1,1,195 1f7,1,1,1bf 1f8,20,2,1f9 220,1,1,19e 222,9,2,223
      23a,1,1,2c65 23b,1,1,23c 23d,1,1,19a 23e,1,1,2c66 241,1,1,242 243,1,1,180 244,1,1,289
      245,1,1,28c 246,5,2,247 345,1,1,3b9 370,2,2,371 376,1,1,377 37f,1,1,3f3 386,1,1,3ac
      388,3,1,3ad 38c,1,1,3cc 38e,2,1,3cd 391,17,1,3b1 3a3,9,1,3c3 3c2,1,1,3c3 3cf,1,1,3d7
      3d0,1,1,3b2 3d1,1,1,3b8 3d5,1,1,3c6 3d6,1,1,3c0 3d8,12,2,3d9 3f0,1,1,3ba 3f1,1,1,3c1
      3f4,1,1,3b8 3f5,1,1,3b5 3f7,1,1,3f8 3f9,1,1,3f2 3fa,1,1,3fb 3fd,3,1,37b 400,16,1,450
      410,32,1,430 460,17,2,461 48a,27,2,48b 4c0,1,1,4cf 4c1,7,2,4c2 4d0,48,2,4d1 531,38,1,561
      10a0,38,1,2d00 10c7,1,1,2d27 10cd,1,1,2d2d 13a0,80,1,ab70 13f0,6,1,13f8 1c80,1,1,432
      1c81,1,1,434 1c82,1,1,43e 1c83,2,1,441 1c85,1,1,442 1c86,1,1,44a 1c87,1,1,463 1c88,1,1,a64b
      1c89,1,1,1c8a 1c90,43,1,10d0 1cbd,3,1,10fd 1e00,75,2,1e01 1e9b,1,1,1e61 1e9e,1,1,df
      1ea0,48,2,1ea1 1f08,8,1,1f00 1f18,6,1,1f10 1f28,8,1,1f20 1f38,8,1,1f30 1f48,6,1,1f40
      1f59,4,2,1f51 1f68,8,1,1f60 1f88,8,1,1f80 1f98,8,1,1f90 1fa8,8,1,1fa0 1fb8,2,1,1fb0
      1fba,2,1,1f70 1fbc,1,1,1fb3 1fbe,1,1,3b9 1fc8,4,1,1f72 1fcc,1,1,1fc3 1fd8,2,1,1fd0
      1fda,2,1,1f76 1fe8,2,1,1fe0 1fea,2,1,1f7a 1fec,1,1,1fe5 1ff8,2,1,1f78 1ffa,2,1,1f7c
      1ffc,1,1,1ff3 2126,1,1,3c9 212a,1,1,6b 212b,1,1,e5 2132,1,1,214e 2160,16,1,2170
      2183,1,1,2184 24b6,26,1,24d0 2c00,48,1,2c30 2c60,1,1,2c61 2c62,1,1,26b 2c63,1,1,1d7d
      2c64,1,1,27d 2c67,3,2,2c68 2c6d,1,1,251 2c6e,1,1,271 2c6f,1,1,250 2c70,1,1,252 2c72,1,1,2c73
      2c75,1,1,2c76 2c7e,2,1,23f 2c80,50,2,2c81 2ceb,2,2,2cec 2cf2,1,1,2cf3 a640,23,2,a641
      a680,14,2,a681 a722,7,2,a723 a732,31,2,a733 a779,2,2,a77a a77d,1,1,1d79 a77e,5,2,a77f
      a78b,1,1,a78c a78d,1,1,265 a790,2,2,a791 a796,10,2,a797 a7aa,1,1,266 a7ab,1,1,25c
      a7ac,1,1,261 a7ad,1,1,26c a7ae,1,1,26a a7b0,1,1,29e a7b1,1,1,287 a7b2,1,1,29d a7b3,1,1,ab53
      a7b4,8,2,a7b5 a7c4,1,1,a794 a7c5,1,1,282 a7c6,1,1,1d8e a7c7,2,2,a7c8 a7cb,1,1,264
      a7cc,1,1,a7cd a7d0,1,1,a7d1 a7d6,3,2,a7d7 a7dc,1,1,19b a7f5,1,1,a7f6 ff21,26,1,ff41
      10400,40,1,10428 104b0,36,1,104d8 10570,11,1,10597 1057c,15,1,105a3 1058c,7,1,105b3
      10594,2,1,105bb 10c80,51,1,10cc0 10d50,22,1,10d70 118a0,32,1,118c0 16e40,32,1,16e60
      1e900,34,1,1e922
      """;

  private static final int PAGE_BITS = 8;
  private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;

  /** What folding adds to a code point, in pages; the pages without case share one array. */
  private static final int[][] SHIFTS = new int[(Character.MAX_CODE_POINT >> PAGE_BITS) + 1][];

  /** The code points that have another case, ascending, and for each all that fold as it does. */
  private static final int[] CASED;

  private static final CodePointSet[] VARIANTS;

  static {
    int[] caseless = new int[PAGE_MASK + 1];
    Arrays.fill(SHIFTS, caseless);
    Map<Integer, CodePointSet> byFold = new TreeMap<>();
    StringTokenizer numbers = new StringTokenizer(RUNS, ", \n");
    while (numbers.hasMoreTokens()) {
      int codePoint = Integer.parseInt(numbers.nextToken(), 16);
      int count = Integer.parseInt(numbers.nextToken());
      int step = Integer.parseInt(numbers.nextToken());
      int shift = Integer.parseInt(numbers.nextToken(), 16) - codePoint;
      for (int i = 0; i < count; i++, codePoint += step) {
        if (SHIFTS[codePoint >> PAGE_BITS] == caseless) {
          SHIFTS[codePoint >> PAGE_BITS] = caseless.clone();
        }
        SHIFTS[codePoint >> PAGE_BITS][codePoint & PAGE_MASK] = shift;
        int fold = codePoint + shift;
        byFold.merge(fold, CodePointSet.of(codePoint, fold), CodePointSet::union);
      }
    }
    CASED = byFold.values().stream().flatMapToInt(CodePointSet::stream).sorted().toArray();
    VARIANTS = Arrays.stream(CASED).mapToObj(c -> byFold.get(fold(c))).toArray(CodePointSet[]::new);
  }

  private CaseFolding() {}

  /** The one code point that stands for all cases of this one. It may be of another UTF-8 width. */
  public static int fold(int codePoint) {
    return codePoint + SHIFTS[codePoint >> PAGE_BITS][codePoint & PAGE_MASK];
  }

  /** All code points that fold as this one does, itself included. */
  public static CodePointSet variants(int codePoint) {
    int found = Arrays.binarySearch(CASED, codePoint);
    return found >= 0 ? VARIANTS[found] : CodePointSet.of(codePoint);
  }

  /** Whether the set is one code point, or one with its other cases. */
  public static boolean isOneLetter(CodePointSet set) {
    return set.size() == 1 || (!set.isEmpty() && set.equals(variants(set.first(0))));
  }

  /** The set with every case of each of its members. */
  public static CodePointSet close(CodePointSet set) {
    CodePointSet.Builder closed = new CodePointSet.Builder().add(set);
    for (int range = 0; range < set.rangeCount(); range++) {
      int first = set.first(range);
      int last = set.last(range);
      for (int i = casedBelow(first); i < CASED.length && CASED[i] <= last; i++) {
        CodePointSet variants = VARIANTS[i];
        if (variants.first(0) < first || variants.last(variants.rangeCount() - 1) > last) {
          closed.add(variants);
        }
      }
    }
    return closed.build();
  }

  /** How many members have another case, which is what {@link #close} takes time for. */
  public static int countCased(CodePointSet set) {
    int count = 0;
    for (int range = 0; range < set.rangeCount(); range++) {
      count += casedBelow(set.last(range) + 1) - casedBelow(set.first(range));
    }
    return count;
  }

  private static int casedBelow(int codePoint) {
    int found = Arrays.binarySearch(CASED, codePoint);
    return found >= 0 ? found : -found - 1;
  }
}
