package org.fuzzyregexp.lucene.gram;

/** The description of a field, such as a mapping, that says how its n-grams are written. */
public interface FormattedField {
  TextFormat format();
}
