package dev.sluice.sandbox.attributes;

import dev.sluice.sandbox.rest.Refusal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The product attribute sets. */
public final class AttributeSets {
  public static final int DEFAULT_ID = 4;

  private final Map<Integer, AttributeSet> byId = new TreeMap<>();

  // Lower ids belong to the sets and groups of other entities.
  private int lastId = 8;
  private int lastGroupId = 20;

  public AttributeSets(Attributes attributes) {
    var groups = new LinkedHashMap<Integer, String>();
    groups.put(7, "Product Details");
    groups.put(13, "Content");
    groups.put(19, "Bundle Items");
    groups.put(10, "Images");
    groups.put(9, "Search Engine Optimization");
    groups.put(8, "Advanced Pricing");
    groups.put(11, "Design");
    groups.put(14, "Schedule Design Update");
    groups.put(12, "Autosettings");
    groups.put(20, "Gift Options");
    Set<String> codes =
        attributes.all().map(Attribute::code).collect(Collectors.toCollection(LinkedHashSet::new));
    codes.removeAll(Set.of("color", "manufacturer"));
    put(new AttributeSet(DEFAULT_ID, "Default", 1, groups, codes));
  }

  public Optional<AttributeSet> find(int id) {
    return Optional.ofNullable(byId.get(id));
  }

  public AttributeSet get(int id) {
    return find(id).orElseThrow(() -> Refusal.noSuchEntity("attributeSetId", id));
  }

  Stream<AttributeSet> all() {
    return byId.values().stream().sorted(Comparator.comparingInt(AttributeSet::sortOrder));
  }

  AttributeSet copy(AttributeSet skeleton, String name, int sortOrder) {
    checkName(name, 0);
    var set =
        new AttributeSet(
            ++lastId,
            name,
            sortOrder,
            new LinkedHashMap<>(),
            new LinkedHashSet<>(skeleton.codes()));
    skeleton.groups().values().forEach(group -> addGroup(set, group));
    return put(set);
  }

  AttributeSet rename(AttributeSet set, String name, int sortOrder) {
    checkName(name, set.id());
    return put(new AttributeSet(set.id(), name, sortOrder, set.groups(), set.codes()));
  }

  void remove(AttributeSet set) {
    if (set.id() == DEFAULT_ID) {
      throw Refusal.bad("The default attribute set can't be deleted.");
    }
    byId.remove(set.id());
  }

  int addGroup(AttributeSet set, String name) {
    if (name.isEmpty() || set.groups().values().stream().anyMatch(name::equalsIgnoreCase)) {
      throw Refusal.bad("The attributeGroup can't be saved.");
    }
    set.groups().put(++lastGroupId, name);
    return lastGroupId;
  }

  private AttributeSet put(AttributeSet set) {
    byId.put(set.id(), set);
    return set;
  }

  private void checkName(String name, int ownId) {
    if (name.isBlank()) {
      throw Refusal.bad("The attribute set name is empty. Enter the name and try again.");
    }
    if (all().anyMatch(set -> set.id() != ownId && set.name().equalsIgnoreCase(name))) {
      throw Refusal.bad(
          "A \"%1\" attribute set name already exists. Create a new name and try again.", name);
    }
  }
}
