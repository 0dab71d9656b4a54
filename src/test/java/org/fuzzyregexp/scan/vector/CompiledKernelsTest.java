package org.fuzzyregexp.scan.vector;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.testing.CompilingJvm;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.Seeded;
import org.fuzzyregexp.text.Utf8;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The kernels must go on finding what the interpreter found once their loops are vector code. */
@ExtendWith(Seeded.class)
class CompiledKernelsTest {
  private static final int CALLS = 4000;
  private static final int STEP = 40;
  private static final Kernel.Maker VECTOR_API = Kernels.loadVectorApi();

  @Test
  void findWhatTheInterpreterFinds(Random random) {
    List<String> options =
        VECTOR_API == null ? List.of() : List.of("--add-modules=jdk.incubator.vector");
    String output = CompilingJvm.run(getClass(), random.nextLong(), options);
    assertTrue(output.contains("PlainKernel agrees"), output);
    assertTrue(VECTOR_API == null || output.contains("VectorApiKernel agrees"), output);
  }

  public static void main(String[] arguments) {
    Random random = new Random(Long.parseLong(arguments[0]));
    byte[] text = Utf8.encode(new RandomInputs(random, Set.of(), "sakébSſ日").text(16_000));
    Program program =
        RandomInputs.compile("(?i)sakéb|bésak", Costs.builder().transpose(1).build(), 2);
    List<Stencil> stencils =
        StencilPicker.pick(program.root(), Edits.of(program, program), Chances.OF_PROSE);
    compare(new PlainKernel(stencils, Meter.unlimited()), text);
    if (VECTOR_API != null) {
      compare(VECTOR_API.make(stencils, Meter.unlimited()), text);
    }
  }

  private static void compare(Kernel kernel, byte[] text) {
    long[] first = kernel.find(text, 0, STEP, Kernel.MOST_TILES)[2].clone();
    boolean agrees =
        Arrays.stream(first).filter(word -> word >>> (Long.SIZE - STEP) != 0).count()
            > first.length / 4;
    for (int call = 0; call < CALLS && agrees; call++) {
      int tiles = Kernel.MOST_TILES - call % 50;
      agrees = Arrays.equals(first, 0, tiles, kernel.find(text, 0, STEP, tiles)[2], 0, tiles);
    }
    System.out.println(kernel.getClass().getSimpleName() + (agrees ? " agrees" : " differs"));
  }
}
