package org.fuzzyregexp.scan.vector;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.vector.Stencil.Hole;
import org.fuzzyregexp.text.CodePointSet;
import org.jspecify.annotations.Nullable;

/** Picks between the plain kernel and the one that needs the JDK's incubating Vector API. */
final class Kernels {
  /** A system property: {@code true} or {@code false} overrules the choice. */
  private static final String USE_VECTOR_API = "fuzzyregexp.vector_api";

  /**
   * Code that uses the Vector API is a hundred times slower until the JIT compiler has optimised
   * it. So a process turns to it only once it has screened this much, and is likely to go on.
   */
  private static final long BYTES_BEFORE_VECTOR_API = 200_000_000;

  private static final Kernel.@Nullable Maker VECTOR_API = loadVectorApi();
  private static final @Nullable String OVERRULED = System.getProperty(USE_VECTOR_API);
  private static final LongAdder BYTES_SCREENED = new LongAdder();

  private Kernels() {}

  /** Null if this JVM lacks the module, or the module has changed. */
  static Kernel.@Nullable Maker vectorApi() {
    return VECTOR_API;
  }

  /** The kind of kernel that a new scanner should have. */
  static Kernel.Maker best() {
    return VECTOR_API != null && prefers(VECTOR_API) ? VECTOR_API : PlainKernel::new;
  }

  /** How {@code profile} names what {@link #best} gives. */
  static String nameOfBest() {
    return VECTOR_API != null && prefers(VECTOR_API) ? "Vector API" : "plain Java";
  }

  static void noteScreened(int bytes) {
    BYTES_SCREENED.add(bytes);
  }

  private static boolean prefers(Kernel.Maker vectorApi) {
    if (OVERRULED != null) {
      return Boolean.parseBoolean(OVERRULED);
    }
    return BYTES_SCREENED.sum() >= BYTES_BEFORE_VECTOR_API
        && vectorApi.suitsProcessor()
        && hasOptimisingCompiler();
  }

  private static boolean hasOptimisingCompiler() {
    String mode = System.getProperty("java.vm.info", "");
    return mode.contains("mixed mode") && !mode.contains("emulated-client");
  }

  private static Kernel.@Nullable Maker loadVectorApi() {
    // Before JDK 21 the compiler does not turn a mask into a word by itself.
    if (Runtime.version().feature() < 21
        || ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return null;
    }
    try {
      Kernel.Maker maker =
          Class.forName(Kernels.class.getPackageName() + ".VectorApiKernel$Maker")
              .asSubclass(Kernel.Maker.class)
              .getDeclaredConstructor()
              .newInstance();
      // One tile links the methods, so that a changed API fails here and not in a search.
      Stencil any = new Stencil(List.of(Hole.of(CodePointSet.of('a'))), 0, true);
      maker.make(List.of(any), Meter.unlimited()).find(new byte[Kernel.TILE_BYTES], 0, 1, 1);
      return maker;
    } catch (ReflectiveOperationException | LinkageError unusable) {
      return null;
    }
  }
}
