package dev.sluice.exchange.compare;

import dev.sluice.exchange.state.CategoryPaths;
import dev.sluice.exchange.state.OptionLabels;
import dev.sluice.exchange.state.UrlOwner;
import java.util.List;
import java.util.Map;

/**
 * What comparisons need to know of the store, besides the product itself.
 *
 * @param urlOwners by store view id, or 0 for the default, and then by key
 * @param kin by the id of a variant whose values change, each configurable that it belongs to
 * @param exact whether the module reads and writes, and so nothing is out of sight or reach
 */
public record Surroundings(
    LinkTargets targets,
    Map<Integer, Map<String, List<UrlOwner>>> urlOwners,
    FetchedFiles files,
    OptionLabels options,
    CategoryPaths categories,
    Map<Integer, List<Kin>> kin,
    boolean exact) {}
