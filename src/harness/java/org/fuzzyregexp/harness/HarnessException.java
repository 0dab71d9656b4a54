package org.fuzzyregexp.harness;

/** A failure whose message is complete enough to show to a person without the stack trace. */
public final class HarnessException extends RuntimeException {
  public HarnessException(String message) {
    super(message);
  }

  public HarnessException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Restores the thread's interrupt flag and gives the exception to throw in its place. */
  public static HarnessException interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new HarnessException("Interrupted.", cause);
  }
}
