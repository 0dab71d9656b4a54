package org.fuzzyregexp.report.select;

/** How much a match looks like what a person would pick; the best comes first. */
public enum Grade {
  /** Essential, with every prefix and suffix of that alignment better than chance. */
  SIGNIFICANT,
  /** A cheapest alignment begins and ends by pairing symbols. */
  ESSENTIAL,
  /** The cheapest alignments only pad or trim a better match, or an anchor forces them to. */
  OTHER
}
