package org.fuzzyregexp.elasticsearch.node;

import java.lang.ref.WeakReference;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.elasticsearch.cluster.service.ClusterService;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.settings.Setting;
import org.elasticsearch.core.TimeValue;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.index.shard.SearchOperationListener;
import org.elasticsearch.indices.IndicesService;
import org.elasticsearch.tasks.CancellableTask;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.TextFormat;
import org.jspecify.annotations.Nullable;

/**
 * What the plugin needs from the node that it runs in. It is reached statically, because anyone may
 * construct a query builder and the server hands that nothing of a plugin's; a node loads its own
 * copy of this class.
 */
public final class NodeServices {
  /** What the plugin calls itself in errors, warnings and the circuit breaker. */
  public static final String NAME = "fuzzy_regexp";

  /** How long the ingest processor may work on one document. */
  public static final Setting<TimeValue> INGEST_TIMEOUT =
      Setting.positiveTimeSetting(
          NAME + ".ingest_timeout",
          TimeValue.timeValueSeconds(10),
          Setting.Property.NodeScope,
          Setting.Property.Dynamic);

  private static volatile @Nullable NodeServices current;

  private final IndicesService indices;
  private final CircuitBreaker breaker;
  private final SearchMeters searchMeters;
  private final QueryMemory queryMemory;
  private final ClusterFormats formats = new ClusterFormats();
  private volatile Limits limits;
  private volatile TimeValue ingestTimeout;

  private NodeServices(ClusterService cluster, IndicesService indices) {
    this.indices = indices;
    this.breaker = indices.getCircuitBreakerService().getBreaker(CircuitBreaker.REQUEST);
    this.searchMeters = new SearchMeters(breaker);
    this.queryMemory = new QueryMemory(breaker);
    this.limits = LimitSettings.read(cluster.getSettings());
    this.ingestTimeout = INGEST_TIMEOUT.get(cluster.getSettings());
  }

  public static void start(ClusterService cluster, IndicesService indices) {
    NodeServices services = new NodeServices(cluster, indices);
    cluster
        .getClusterSettings()
        .addSettingsUpdateConsumer(
            settings -> services.limits = LimitSettings.read(settings), LimitSettings.all());
    cluster
        .getClusterSettings()
        .addSettingsUpdateConsumer(INGEST_TIMEOUT, time -> services.ingestTimeout = time);
    cluster.addHighPriorityApplier(services.formats);
    current = services;
  }

  /** The services of this node. */
  public static NodeServices get() {
    NodeServices services = current;
    if (services == null) {
      throw new IllegalStateException("the fuzzy-regexp plugin is not running in a node");
    }
    return services;
  }

  /** Whether some node still runs release 0.1, the only one whose newest format is 1. */
  public static boolean clusterHasFirstRelease() {
    return formatForNewFields() == 1;
  }

  /** This node's limits, or the defaults where a query is parsed outside a node. */
  public static Limits currentLimits() {
    NodeServices services = current;
    return services == null ? Limits.DEFAULT : services.limits;
  }

  /** The newest format of {@code fuzzy_text} that all nodes of the cluster can read. */
  public static int formatForNewFields() {
    NodeServices services = current;
    return services == null ? TextFormat.NEWEST_VERSION : services.formats.newestInCommon();
  }

  /** The limits as the cluster's settings have them now. */
  public Limits limits() {
    return limits;
  }

  /**
   * A meter for work on behalf of the search that owns the searcher. It stops at that search's
   * timeout or cancellation, and what it still holds is given back when the search ends.
   */
  public Meter meter(IndexSearcher searcher) {
    return searchMeters.open(searcher, searcher);
  }

  /**
   * Makes the meters for a Lucene query, given the searcher that runs it. The query may outlive its
   * search in the query cache, so the function holds nothing of that search strongly.
   */
  public Function<@Nullable IndexSearcher, Meter> meters(SearchExecutionContext context) {
    WeakReference<IndexSearcher> owner = new WeakReference<>(context.searcher());
    return searcher -> searchMeters.open(searcher, owner.get());
  }

  /** A meter that stops when the task is cancelled. The caller must close it. */
  public Meter meter(CancellableTask task) {
    return meter(task::ensureNotCancelled);
  }

  /** A meter that stops when the check throws. The caller must close it. */
  public Meter meter(Runnable check) {
    return new Meter(check, new BreakerAccount(breaker));
  }

  /** As {@link #meter(IndexSearcher)}, for code that is given only a segment. */
  public Meter meter(LeafReaderContext leaf) {
    return searchMeters.open(leaf);
  }

  /** The mapping of a segment's shard, without the runtime fields of any request. */
  public SearchExecutionContext contextOf(LeafReaderContext leaf) {
    return ShardContexts.of(leaf, indices);
  }

  public TimeValue ingestTimeout() {
    return ingestTimeout;
  }

  /** Asks for memory that a search holds from the building of its query until its end. */
  public void reserveForQuery(SearchExecutionContext context, long bytes) {
    queryMemory.reserve(context, bytes);
  }

  public SearchOperationListener searchListener() {
    return searchMeters;
  }

  /**
   * The fields that field-level security grants to the user whose request this thread serves. A
   * role's own query, which is built without a searcher, sees all fields, as the server's queries
   * do.
   */
  public Predicate<String> visibleFields(SearchExecutionContext context) {
    if (context.searcher() == null) {
      return field -> true;
    }
    return indices.getFieldFilter().apply(context.index().getName());
  }
}
