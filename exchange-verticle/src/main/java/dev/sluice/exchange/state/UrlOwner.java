package dev.sluice.exchange.state;

import java.util.Set;

/**
 * What has a URL key on some websites.
 *
 * @param name a product's SKU, or words for a page of another kind
 * @param visible false for a product that has the key, but no address
 */
public record UrlOwner(String key, String name, boolean visible, Set<Integer> websites) {}
