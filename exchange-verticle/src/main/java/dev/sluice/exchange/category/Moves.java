package dev.sluice.exchange.category;

import static dev.sluice.shared.item.CategoryItem.child;
import static dev.sluice.shared.item.CategoryItem.name;
import static dev.sluice.shared.item.CategoryItem.parent;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.sluice.shared.text.Names;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The renames and moves of one file. Its rows may name a category by the path that it had before
 * the import, which is its origin, or by the one that it has afterwards, which is its destination.
 */
final class Moves {
  /** One row's, as the file spells it. */
  record Move(int line, List<String> from, List<String> to) {}

  static final String BELOW_ITSELF = "lies below the category itself. Choose a parent outside it.";

  private final Map<List<String>, Move> bySource = new HashMap<>();
  private final Map<List<String>, Move> byTarget = new HashMap<>();
  private final Map<Integer, String> problems = new HashMap<>();
  private final List<Move> unmade;

  /**
   * Takes those that may be made, in file order, and those whose rows have failed or were skipped.
   */
  Moves(List<Move> given, List<Move> dropped) {
    List<Move> all = Stream.concat(given.stream(), dropped.stream()).toList();
    // A row that has failed still counts here, or a second import would make the rest of a chain.
    indexSound(all);
    findClashes(all);
    indexSound(given);
    unmade =
        all.stream()
            .filter(move -> dropped.contains(move) || problems.containsKey(move.line()))
            .toList();
  }

  /** Why the move on a line cannot be made, in words that follow its new path. */
  Optional<String> problem(int line) {
    return Optional.ofNullable(problems.get(line));
  }

  /** Those that are not made. */
  List<Move> unmade() {
    return unmade;
  }

  List<String> origin(List<String> path) {
    return origin(path, new HashSet<>());
  }

  /** The origin of a path that a move starts from, and that so is no other move's end. */
  List<String> source(List<String> path) {
    return source(path, new HashSet<>());
  }

  /** Takes an origin. */
  List<String> destination(List<String> origin) {
    return origin.isEmpty()
        ? origin
        : of(origin)
            .map(this::target)
            .orElseGet(() -> child(destination(parent(origin)), name(origin)));
  }

  /** Takes an origin. */
  Optional<Move> of(List<String> origin) {
    return Optional.ofNullable(bySource.get(key(origin)));
  }

  /** The origins of the categories that get another parent. */
  List<List<String>> leaving() {
    return bySource.values().stream()
        .map(move -> source(move.from()))
        .filter(
            origin -> !key(destination(parent(origin))).equals(key(parent(destination(origin)))))
        .toList();
  }

  static List<String> key(List<String> path) {
    return path.stream().map(Names::fold).toList();
  }

  private void index(List<Move> moves) {
    byTarget.clear();
    bySource.clear();
    Set<List<String>> sources = moves.stream().map(move -> key(move.from())).collect(toSet());
    moves.stream()
        .filter(move -> !sources.contains(key(move.to())))
        .forEach(move -> byTarget.putIfAbsent(key(move.to()), move));
    moves.forEach(move -> bySource.putIfAbsent(key(source(move.from())), move));
    // A row may spell the parent of a new path otherwise than its move does.
    for (Move move : moves) {
      List<String> target = key(source(move.to()));
      if (!bySource.containsKey(target)) {
        byTarget.putIfAbsent(target, move);
      }
    }
  }

  /** Indexes those that have no problem. Leaving one out may bring another's parent below it. */
  private void indexSound(List<Move> moves) {
    for (int known = -1; known != problems.size(); ) {
      known = problems.size();
      List<Move> sound = moves.stream().filter(move -> !problems.containsKey(move.line())).toList();
      index(sound);
      sound.stream()
          .filter(this::circular)
          .forEach(move -> problems.put(move.line(), BELOW_ITSELF));
    }
  }

  private boolean circular(Move move) {
    Set<Move> passed = new HashSet<>();
    Optional<Move> next = carrier(origin(parent(move.to())));
    while (next.isPresent() && passed.add(next.get())) {
      next = carrier(origin(parent(next.get().to())));
    }
    return passed.contains(move);
  }

  /** The move of a category, or else of the nearest above it that has one. */
  private Optional<Move> carrier(List<String> origin) {
    return origin.isEmpty() ? Optional.empty() : of(origin).or(() -> carrier(parent(origin)));
  }

  private void findClashes(List<Move> moves) {
    Map<List<String>, Move> vacated = new HashMap<>();
    for (Move move : bySource.values()) {
      vacated.put(key(child(destination(parent(source(move.from()))), name(move.from()))), move);
    }
    Map<List<String>, Move> taken = new HashMap<>();
    for (Move move : moves.stream().filter(sound -> !problems.containsKey(sound.line())).toList()) {
      Move first = of(source(move.from())).orElse(move);
      List<String> target = key(target(move));
      Move leaving = vacated.getOrDefault(target, first);
      if (!target.equals(key(target(first)))) {
        problems.put(
            move.line(),
            "is not the only new path of this category: line "
                + first.line()
                + " gives it another. Give it one.");
      } else if (!leaving.equals(first)) {
        problems.put(
            move.line(),
            "is itself renamed or moved on line "
                + leaving.line()
                + ". One file cannot swap paths or pass one on: free it in one import, and give it out in the next.");
      } else if (!taken.computeIfAbsent(target, free -> first).equals(first)) {
        problems.put(
            move.line(),
            "is given to another category on line "
                + requireNonNull(taken.get(target)).line()
                + ". Give each a path of its own.");
      }
    }
  }

  private List<String> origin(List<String> path, Set<Move> passed) {
    List<String> below = source(path, new HashSet<>(passed));
    Move move = byTarget.getOrDefault(key(path), byTarget.get(key(below)));
    return move != null && passed.add(move) ? source(move.from(), passed) : below;
  }

  private List<String> source(List<String> path, Set<Move> passed) {
    return path.isEmpty() ? path : child(origin(parent(path), passed), name(path));
  }

  private List<String> target(Move move) {
    return child(destination(origin(parent(move.to()))), name(move.to()));
  }
}
