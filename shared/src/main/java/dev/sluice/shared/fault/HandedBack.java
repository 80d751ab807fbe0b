package dev.sluice.shared.fault;

/**
 * Work that stopped through no fault of its data: a node died or is leaving, the ledger is out of
 * reach, or another node has taken over. It is given out again, and spends no attempt.
 */
public final class HandedBack extends RuntimeException {
  public HandedBack(String reason) {
    super(reason);
  }
}
