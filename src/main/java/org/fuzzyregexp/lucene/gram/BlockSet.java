package org.fuzzyregexp.lucene.gram;

/** Some blocks of one document, numbered from zero. */
@FunctionalInterface
public interface BlockSet {
  BlockSet ALL = block -> block;

  /** The first of them from a block on; if there is none, any number past the document's last. */
  int firstFrom(int block);
}
