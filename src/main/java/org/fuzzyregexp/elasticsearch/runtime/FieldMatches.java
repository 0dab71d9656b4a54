package org.fuzzyregexp.elasticsearch.runtime;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.apache.lucene.index.LeafReaderContext;
import org.elasticsearch.ElasticsearchException;
import org.elasticsearch.ElasticsearchStatusException;
import org.elasticsearch.rest.RestStatus;
import org.elasticsearch.search.lookup.SearchLookup;
import org.fuzzyregexp.PatternReport;
import org.fuzzyregexp.ReportSession;
import org.fuzzyregexp.elasticsearch.node.NodeServices;
import org.fuzzyregexp.elasticsearch.values.StringField.SegmentValues;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.GroupMatch;
import org.fuzzyregexp.report.Match;
import org.jspecify.annotations.Nullable;

/** A script's matches in the documents of one search of one shard. Thread-safe. */
final class FieldMatches {
  private record MeteredSession(ReportSession session, Meter meter) {}

  private final GroupScript script;
  private final SearchLookup lookup;

  /**
   * The server never says that it is done with a segment, so a session belongs to no segment. It is
   * borrowed for one document, and there are no more of them than threads.
   */
  private final Queue<MeteredSession> idle = new ConcurrentLinkedQueue<>();

  private @Nullable ScriptInput input;

  FieldMatches(GroupScript script, SearchLookup lookup) {
    this.script = script;
    this.lookup = lookup;
  }

  InSegment in(LeafReaderContext leaf) {
    Meter ofDocument = NodeServices.get().meter(leaf);
    return new InSegment(leaf, ofDocument, valuesIn(leaf, ofDocument));
  }

  /**
   * Only a segment tells which shard and which search this is, so they are looked up here.
   *
   * <p>This may run within the server's loader of field data, which turns every exception but an
   * {@link ElasticsearchException} into a 500. So a refusal becomes one of those. The signal of a
   * timeout must reach the searcher unwrapped, so it is put off until the first document is read.
   */
  private synchronized SegmentValues valuesIn(LeafReaderContext leaf, Meter ofDocument) {
    try {
      if (input == null) {
        Meter ofSearch = NodeServices.get().meter(leaf);
        ofSearch.reserve(script.regexp().ramBytesUsed());
        input = ScriptInput.open(script.field(), lookup, leaf, ofSearch);
      }
      return input.in(leaf, ofDocument);
    } catch (IllegalArgumentException e) {
      throw new ElasticsearchStatusException("{}", RestStatus.BAD_REQUEST, e, e.getMessage());
    } catch (ElasticsearchException e) {
      throw e;
    } catch (RuntimeException stopped) {
      return doc -> {
        throw stopped;
      };
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The matches in one document after another, for one thread. */
  final class InSegment {
    private final LeafReaderContext leaf;
    private final Meter ofDocument;
    private final SegmentValues values;
    private int doc;

    private InSegment(LeafReaderContext leaf, Meter ofDocument, SegmentValues values) {
      this.leaf = leaf;
      this.ofDocument = ofDocument;
      this.values = values;
    }

    void moveTo(int doc) {
      this.doc = doc;
    }

    /** Each text that group 1 caught or, if the pattern has no group, each match. */
    void forEachFirstGroup(Consumer<String> out) {
      if (script.regexp().program().pattern().groupCount() == 0) {
        forEachMatch(match -> out.accept(match.text()));
      } else {
        forEachMatch(
            match ->
                match.groups().stream()
                    .filter(group -> group.group() == 1)
                    .forEach(group -> out.accept(group.text())));
      }
    }

    void forEachNamedGroup(Consumer<GroupMatch> out) {
      forEachMatch(
          match -> match.groups().stream().filter(group -> group.name() != null).forEach(out));
    }

    private void forEachMatch(Consumer<Match> out) {
      try (ofDocument) {
        for (String value : values.of(doc)) {
          reportsOn(value).forEach(found -> found.report().matches().forEach(out));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    private List<PatternReport> reportsOn(String value) {
      MeteredSession worker = idle.poll();
      Meter meter = worker == null ? NodeServices.get().meter(leaf) : worker.meter();
      try {
        if (worker == null) {
          worker = new MeteredSession(script.regexp().newSession(script.report(), meter), meter);
        }
        List<PatternReport> reports = worker.session().reports(value);
        idle.add(worker);
        return reports;
      } catch (RuntimeException stopped) {
        // A session that was stopped is unfit for use, and [on_script_error] may go on without it.
        meter.close();
        throw stopped;
      }
    }
  }
}
