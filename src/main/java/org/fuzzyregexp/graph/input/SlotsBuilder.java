package org.fuzzyregexp.graph.input;

import org.fuzzyregexp.graph.codec.GraphEncoder;
import org.fuzzyregexp.limit.IntList;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.limit.Meter;

/**
 * Encodes a row of slots, each a text or a list of alternatives. Each method throws an {@link
 * IllegalArgumentException} that names what is wrong.
 */
public final class SlotsBuilder {
  private final GraphEncoder encoder;
  private final IntList sizes = new IntList(Meter.unlimited());
  private int alternatives;

  public SlotsBuilder(Limits limits) {
    encoder = new GraphEncoder(GraphEncoder.SLOTS, limits);
  }

  /** Adds a slot of one text, whose id is the slot's number, such as {@code 2}. */
  public SlotsBuilder text(String text) {
    encoder.addText(text);
    sizes.add(0);
    return this;
  }

  /**
   * Adds a node, with an id such as {@code 2.0}, to the slot that {@link #endAlternatives} ends.
   */
  public SlotsBuilder alternative(String text) {
    encoder.addText(text);
    alternatives++;
    return this;
  }

  public SlotsBuilder endAlternatives() {
    if (alternatives == 0) {
      throw new IllegalArgumentException(
          "[slots][" + sizes.size() + "] has no alternatives; write \"\" for a slot without text");
    }
    sizes.add(alternatives);
    alternatives = 0;
    return this;
  }

  /** The bytes for {@code GraphDecoder}. Call it once, with every list of alternatives ended. */
  public byte[] encode() {
    if (alternatives > 0) {
      throw new IllegalStateException("the last alternatives were not ended");
    }
    return encoder.finishWithSlots(sizes);
  }
}
