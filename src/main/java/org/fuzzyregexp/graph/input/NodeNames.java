package org.fuzzyregexp.graph.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fuzzyregexp.graph.codec.GraphEncoder;
import org.fuzzyregexp.limit.IntList;
import org.fuzzyregexp.limit.Meter;
import org.jspecify.annotations.Nullable;

/**
 * The ids of a graph that is being read. An edge may name a node before it is declared, so each id
 * gets a handle when first met, and a number, in the order of declaration, when declared.
 */
final class NodeNames {
  private static final int UNDECLARED = -1;

  /** An id that was used and never declared, and the number of the edge or line that did so. */
  record Unknown(String id, int place) {}

  private final GraphEncoder encoder;
  private final Map<String, Integer> handles = new HashMap<>();
  private final List<String> idsByHandle = new ArrayList<>();
  private final IntList numbersByHandle = new IntList(Meter.unlimited());
  private final IntList placesByHandle = new IntList(Meter.unlimited());
  private final List<String> declared = new ArrayList<>();

  NodeNames(GraphEncoder encoder) {
    this.encoder = encoder;
  }

  int handle(String id, int place) {
    Integer known = handles.get(id);
    if (known != null) {
      return known;
    }
    encoder.checkTextCount(handles.size() + 1L);
    handles.put(id, idsByHandle.size());
    idsByHandle.add(id);
    numbersByHandle.add(UNDECLARED);
    placesByHandle.add(place);
    return idsByHandle.size() - 1;
  }

  /** Adds a node with its text, and returns false if the id was declared before. */
  boolean declare(String id, String text) {
    int handle = handle(id, 0);
    if (numberOf(handle) != UNDECLARED) {
      return false;
    }
    encoder.addText(text);
    numbersByHandle.set(handle, declared.size());
    declared.add(idsByHandle.get(handle));
    return true;
  }

  int numberOf(int handle) {
    return numbersByHandle.get(handle);
  }

  List<String> declared() {
    return declared;
  }

  @Nullable Unknown firstUnknown() {
    for (int handle = 0; handle < idsByHandle.size(); handle++) {
      if (numberOf(handle) == UNDECLARED) {
        return new Unknown(idsByHandle.get(handle), placesByHandle.get(handle));
      }
    }
    return null;
  }
}
