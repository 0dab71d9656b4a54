package org.fuzzyregexp.graph;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * A GFA file with paths, read without the parser under test. The files are from pangenome/odgi and
 * are not part of this project; {@code -Dtests.graphs} names their folder.
 *
 * @param paths each as the ids of its nodes
 */
public record Pangenome(String gfa, TestGraph graph, List<List<String>> paths) {
  public static final Path FOLDER =
      Path.of(System.getProperty("tests.graphs", "../shared/data/graphs"));
  public static final String DRB1 = "DRB1-3123.gfa";
  public static final String C4 = "chr6.C4.10paths.gfa";

  public static boolean isAvailable() {
    return Files.isDirectory(FOLDER);
  }

  public static Pangenome read(String file) throws IOException {
    String gfa = Files.readString(FOLDER.resolve(file));
    TestGraph graph = new TestGraph(new LinkedHashMap<>(), new ArrayList<>());
    List<List<String>> paths = new ArrayList<>();
    for (String line : gfa.lines().toList()) {
      String[] fields = line.split("\t", -1);
      if (fields[0].equals("S")) {
        graph.nodes().put(fields[1] + "+", fields[2]);
        graph.nodes().put(fields[1] + "-", reverseComplement(fields[2]));
      } else if (fields[0].equals("L")) {
        String from = fields[1] + fields[2];
        String to = fields[3] + fields[4];
        graph.edges().addAll(List.of(List.of(from, to), List.of(flip(to), flip(from))));
      } else if (fields[0].equals("P")) {
        paths.add(List.of(fields[2].split(",", -1)));
      }
    }
    return new Pangenome(gfa, graph, paths);
  }

  public String spell(List<String> path) {
    return path.stream().map(graph.nodes()::get).collect(Collectors.joining());
  }

  /** A random stretch of a random path, with no unknown base. */
  public String stretch(Random random, int length) {
    while (true) {
      String text = spell(paths.get(random.nextInt(paths.size())));
      int start = random.nextInt(text.length() - length);
      String stretch = text.substring(start, start + length);
      if (!stretch.contains("N")) {
        return stretch;
      }
    }
  }

  public static String reverseComplement(String bases) {
    StringBuilder opposite = new StringBuilder();
    bases.chars().forEach(base -> opposite.append("TGCAN".charAt("ACGTN".indexOf(base))));
    return opposite.reverse().toString();
  }

  /** The bases after so many random substitutions, inserts and deletes. */
  public static String edit(Random random, String bases, int edits) {
    StringBuilder edited = new StringBuilder(bases);
    for (int left = edits; left > 0; left--) {
      int at = random.nextInt(edited.length());
      char other = "ACGT".replace(edited.substring(at, at + 1), "").charAt(random.nextInt(3));
      switch (random.nextInt(3)) {
        case 0 -> edited.setCharAt(at, other);
        case 1 -> edited.insert(at, other);
        default -> edited.deleteCharAt(at);
      }
    }
    return edited.toString();
  }

  private static String flip(String node) {
    return node.substring(0, node.length() - 1) + (node.endsWith("+") ? "-" : "+");
  }
}
