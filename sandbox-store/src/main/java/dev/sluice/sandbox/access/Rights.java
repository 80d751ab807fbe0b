package dev.sluice.sandbox.access;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The ACL resources that the admin and the integration may use. Safe to use from any thread. */
public final class Rights {
  private final Set<String> denied = ConcurrentHashMap.newKeySet();

  public void deny(String resource) {
    denied.add(resource);
  }

  public void allowAll() {
    denied.clear();
  }

  public boolean allows(String resource) {
    return !denied.contains(resource);
  }
}
