package org.fuzzyregexp.bench.workload;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fuzzyregexp.bench.Peers;

/** A primer in IUPAC codes, and the forms in which the other tools take it. */
record Primer(String codes) {
  /** A site that {@code seqkit locate} lists; offsets are from zero and half-open. */
  record Site(int sequence, int start, int end, boolean forward) {}

  private static final String CODES = "ACGTRYSWKMBDHVN";
  private static final String COMPLEMENTS = "TGCAYRSWMKVHDBN";
  private static final List<String> BASES =
      List.of("A C G T AG CT CG AT GT AC CGT AGT ACT ACG ACGT".split(" "));

  /** With about one code in eight ambiguous. */
  static Primer random(Random random, int length) {
    return new Primer(
        IntStream.range(0, length)
            .mapToObj(
                i -> "" + CODES.charAt(random.nextInt(random.nextInt(6) == 0 ? CODES.length() : 4)))
            .collect(Collectors.joining()));
  }

  Primer reverseComplement() {
    StringBuilder other = new StringBuilder();
    codes.chars().forEach(code -> other.append(COMPLEMENTS.charAt(CODES.indexOf(code))));
    return new Primer(other.reverse().toString());
  }

  /** A regular expression with a class for each code. */
  String asClasses() {
    return codes.chars().mapToObj(code -> "[" + basesOf(code) + "]").collect(Collectors.joining());
  }

  /** Every string of plain bases that it stands for. */
  List<String> readings() {
    List<String> readings = List.of("");
    for (int code : codes.chars().toArray()) {
      readings =
          readings.stream()
              .flatMap(start -> basesOf(code).chars().mapToObj(base -> start + (char) base))
              .toList();
    }
    return readings;
  }

  private static String basesOf(int code) {
    return BASES.get(CODES.indexOf(code));
  }

  /** Writes a reading with a few bases changed into a sequence, on either strand. */
  String plantIn(String sequence, Random random) {
    List<String> readings = (random.nextBoolean() ? this : reverseComplement()).readings();
    String planted = MadeUpText.mutate(random, readings.get(random.nextInt(readings.size())));
    int at = random.nextInt(sequence.length() - planted.length() + 1);
    return sequence.substring(0, at) + planted + sequence.substring(at + planted.length());
  }

  /** A FASTA file in which each sequence is named by its number. */
  static Path writeFasta(String name, List<String> sequences) {
    List<String> records =
        IntStream.range(0, sequences.size())
            .mapToObj(i -> ">" + i + "\n" + sequences.get(i))
            .toList();
    return write(name + ".fa", records);
  }

  static Path write(String name, List<String> lines) {
    try {
      return Files.write(Peers.scratch(name), lines);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** It takes either codes or mismatches, so with mismatches it is given every reading. */
  List<Site> locateWithSeqkit(Path fasta, int mismatches) {
    List<String> command =
        new ArrayList<>(List.of("seqkit", "locate", "--quiet", "-j", "1", "--bed"));
    command.addAll(
        mismatches == 0
            ? List.of("-d", "-p", codes)
            : List.of("-m", "" + mismatches, "-p", String.join(",", readings())));
    command.add(fasta.toString());
    return Peers.run(command.toArray(String[]::new))
        .lines()
        .map(line -> line.split("\t", -1))
        .map(
            cells ->
                new Site(
                    Integer.parseInt(cells[0]),
                    Integer.parseInt(cells[1]),
                    Integer.parseInt(cells[2]),
                    cells[5].equals("+")))
        .distinct()
        .toList();
  }
}
