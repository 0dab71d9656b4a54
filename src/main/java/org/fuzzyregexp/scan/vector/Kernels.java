package org.fuzzyregexp.scan.vector;

import java.util.List;
import org.fuzzyregexp.limit.Meter;
import org.jspecify.annotations.Nullable;

/** Picks between the plain kernel and the one that needs the JDK's incubating Vector API. */
final class Kernels {
  /** A system property: {@code true} or {@code false} overrules the choice. */
  private static final String USE_VECTOR_API = "fuzzyregexp.vector_api";

  private static final Kernel.@Nullable Maker VECTOR_API = loadVectorApi();
  private static final @Nullable String OVERRULED = System.getProperty(USE_VECTOR_API);
  private static final WarmUp WARM_UP = new WarmUp();

  private Kernels() {}

  /** A kernel of the kind that is fastest at present. */
  static Kernel best(List<Stencil> stencils, Meter meter) {
    if (VECTOR_API != null && OVERRULED == null && paysOff(VECTOR_API)) {
      WARM_UP.takeTurn(VECTOR_API);
    }
    return VECTOR_API != null && prefersVectorApi()
        ? VECTOR_API.make(stencils, meter)
        : new PlainKernel(stencils, meter);
  }

  /** How {@code profile} names what {@link #best} gives. */
  static String nameOfBest() {
    return VECTOR_API != null && prefersVectorApi() ? "Vector API" : "plain Java";
  }

  static void noteScreened(int bytes) {
    WARM_UP.noteScreened(bytes);
  }

  private static boolean prefersVectorApi() {
    return OVERRULED != null ? Boolean.parseBoolean(OVERRULED) : WARM_UP.isOver();
  }

  /** Whether the processor suits it, and the JVM has its optimising compiler. */
  private static boolean paysOff(Kernel.Maker vectorApi) {
    String mode = System.getProperty("java.vm.info", "");
    return vectorApi.suitsProcessor()
        && mode.contains("mixed mode")
        && !mode.contains("emulated-client");
  }

  /** Null if this JVM lacks the module, or the module has changed. */
  static Kernel.@Nullable Maker loadVectorApi() {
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
      // One call links the methods, so that a changed API fails here and not in a search.
      WarmUp.drill(maker, 1);
      return maker;
    } catch (ReflectiveOperationException | LinkageError unusable) {
      return null;
    }
  }
}
