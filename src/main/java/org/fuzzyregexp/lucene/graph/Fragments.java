package org.fuzzyregexp.lucene.graph;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.fuzzyregexp.graph.Adjacency;
import org.fuzzyregexp.graph.Graph;
import org.fuzzyregexp.lucene.gram.Grams;
import org.fuzzyregexp.text.CaseFolding;
import org.fuzzyregexp.text.Utf8;

/**
 * Plain texts that hold every gram along the walks of one document's graphs: the text of each node,
 * and its last few symbols followed by each way to read on. Those ways multiply where short nodes
 * branch again and again, so the work is held to a multiple of the document's size.
 */
final class Fragments {
  /** The bytes written and edges followed for a document: at least, by size, and at most. */
  private static final long LEAST_WORK = 1 << 16;

  private static final long WORK_BY_SIZE = 32;
  private static final long MOST_WORK = 1 << 25;

  private final BytesRefBuilder texts = new BytesRefBuilder();
  private long allowedWork = LEAST_WORK;
  private long work;

  void add(Graph graph) {
    if (areComplete()) {
      long size = (long) graph.bytes().length + graph.nodeCount() + graph.edges().edgeCount();
      allowedWork = Math.min(MOST_WORK, allowedWork + WORK_BY_SIZE * size);
      Walker walker = new Walker(graph);
      for (int node = 0; node < graph.nodeCount() && areComplete(); node++) {
        if (!graph.isEmpty(node)) {
          walker.appendFrom(node);
        }
      }
    }
  }

  /** False once there was too much work, and from then on. */
  boolean areComplete() {
    return work <= allowedWork;
  }

  /** Each followed by a separator. */
  BytesRef texts() {
    return texts.get();
  }

  private final class Walker {
    private final Graph graph;
    private final byte[] bytes;
    private final BytesRefBuilder fragment = new BytesRefBuilder();

    /** By node: the number of the last search for next nodes that came to it. */
    private final int[] reachedBy;

    private int searches;

    Walker(Graph graph) {
      this.graph = graph;
      this.bytes = graph.bytes();
      reachedBy = new int[graph.nodeCount()];
    }

    /** Covers the grams that start in a node. */
    void appendFrom(int node) {
      int start = graph.start(node);
      int end = graph.end(node);
      write(new BytesRef(bytes, start, end - start));
      // A base is one byte, as no other symbol folds to one.
      int bases = 0;
      while (bases < Math.min(Grams.BASES_LENGTH - 1, end - start)
          && isBase(bytes[end - bases - 1])) {
        bases++;
      }
      int tail = Utf8.back(bytes, end, Math.max(Grams.LENGTH - 1, bases), start);
      fragment.copyBytes(bytes, tail, end - tail);
      readOn(node, 0, bases > 0);
    }

    /**
     * Writes the fragment with each way to go on from a node's end. Each call adds a symbol, so
     * they nest no deeper than a gram is long.
     *
     * @param added how many symbols the fragment has from beyond its first node
     * @param allBases whether those and the one before them are all bases
     */
    private void readOn(int node, int added, boolean allBases) {
      List<Integer> nextNodes = nextWithText(node);
      if (nextNodes.isEmpty() && added > 0) {
        writeFragment();
      }
      int length = fragment.length();
      for (int i = 0; i < nextNodes.size() && areComplete(); i++) {
        int next = nextNodes.get(i);
        int count = added;
        boolean bases = allBases;
        int at = graph.start(next);
        for (; at < graph.end(next) && wantsMore(count, bases); at += Utf8.widthAt(bytes, at)) {
          bases &= isBase(bytes[at]);
          count++;
        }
        fragment.append(bytes, graph.start(next), at - graph.start(next));
        if (wantsMore(count, bases)) {
          readOn(next, count, bases);
        } else {
          writeFragment();
        }
        fragment.setLength(length);
      }
    }

    private static boolean wantsMore(int added, boolean allBases) {
      return added < (allBases ? Grams.BASES_LENGTH : Grams.LENGTH) - 1;
    }

    private static boolean isBase(byte first) {
      return first >= 0 && Grams.base(CaseFolding.fold(first)) >= 0;
    }

    /** The nodes with text that a node leads to, straight or through empty ones. */
    private List<Integer> nextWithText(int node) {
      Adjacency edges = graph.edges();
      List<Integer> found = new ArrayList<>();
      List<Integer> through = new ArrayList<>(List.of(node));
      searches++;
      while (!through.isEmpty()) {
        int from = through.remove(through.size() - 1);
        work += edges.degree(from);
        for (int edge = edges.first(from); edge < edges.end(from); edge++) {
          int next = edges.target(edge);
          if (reachedBy[next] != searches) {
            reachedBy[next] = searches;
            (graph.isEmpty(next) ? through : found).add(next);
          }
        }
      }
      return found;
    }

    private void writeFragment() {
      write(fragment.get());
      work += fragment.length();
    }

    private void write(BytesRef text) {
      texts.append(text);
      texts.append(Utf8.SEPARATOR);
    }
  }
}
