package dev.sluice.gateway.people;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/**
 * Slows down the guessing of passwords, from one address and at one name. A stranger's guesses at a
 * name do not lock its owner out of an address that they have signed in from.
 */
public final class Guesses {
  static final int AN_ADDRESS = 20;
  static final int A_NAME = 10;

  /** With TOO_MANY, the password was not looked at. */
  public enum Verdict {
    RIGHT,
    WRONG,
    TOO_MANY
  }

  private record Login(String address, String name) {}

  private final Cache<String, AtomicInteger> byAddress = forAMinute();
  private final Cache<String, AtomicInteger> byName = forAMinute();
  private final Cache<Login, Boolean> proven =
      Caffeine.newBuilder().maximumSize(10_000).expireAfterWrite(Duration.ofDays(30)).build();

  private static Cache<String, AtomicInteger> forAMinute() {
    return Caffeine.newBuilder()
        .maximumSize(10_000)
        .expireAfterWrite(Duration.ofMinutes(1))
        .build();
  }

  /** A try counts from its start, so that many at once gain nothing. */
  public Verdict judge(String address, String name, BooleanSupplier right) {
    Login login = new Login(address, name.toLowerCase(Locale.ROOT));
    List<AtomicInteger> counts;
    synchronized (this) {
      AtomicInteger fromAddress = count(byAddress, address);
      if (fromAddress.get() >= AN_ADDRESS) {
        return Verdict.TOO_MANY;
      }
      AtomicInteger atName = count(byName, login.name());
      if (atName.get() >= A_NAME && proven.getIfPresent(login) == null) {
        return Verdict.TOO_MANY;
      }
      counts = List.of(fromAddress, atName);
      counts.forEach(AtomicInteger::incrementAndGet);
    }
    if (!right.getAsBoolean()) {
      return Verdict.WRONG;
    }
    counts.forEach(AtomicInteger::decrementAndGet);
    proven.put(login, true);
    return Verdict.RIGHT;
  }

  private static AtomicInteger count(Cache<String, AtomicInteger> counts, String key) {
    return counts.asMap().computeIfAbsent(key, first -> new AtomicInteger());
  }
}
