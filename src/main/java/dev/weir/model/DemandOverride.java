package dev.weir.model;

/**
 * A demand that stands in for a source's own, under the key {@code demand/SOURCE}. It may come
 * before its source, and then waits.
 *
 * @param id the source
 * @param demand the rate that the source asks for
 * @param ttl the seconds after which the source has its own demand again unless this is written
 *     again, or {@link Source#NO_LEASE}
 */
public record DemandOverride(String id, double demand, double ttl) {
  public DemandOverride {
    Checks.name("demand", id, "id", id);
    demand = Checks.amount("demand", id, "demand", demand);
    if (ttl != Source.NO_LEASE) {
      Checks.positive("demand", id, "ttl", ttl);
    }
  }

  /** Makes a demand that stands until it is removed. */
  public DemandOverride(String id, double demand) {
    this(id, demand, Source.NO_LEASE);
  }

  /** Returns the source with this demand. */
  public Source applyTo(Source source) {
    return source.withDemand(demand);
  }
}
