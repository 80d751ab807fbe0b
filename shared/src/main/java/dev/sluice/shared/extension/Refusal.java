package dev.sluice.shared.extension;

import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.fault.RowFault;

/** The store did not do what a call asked, or did not say. */
public final class Refusal extends RuntimeException {
  /** Why. */
  public enum Kind {
    /** It will say the same again. */
    FINAL,
    /** It has no such thing or route. */
    NOT_FOUND,
    /** The call passes a size limit of the store, or of a host in front of it. */
    TOO_LARGE,
    /** The import is paused or stopped, so the write was not sent. */
    HALTED,
    /** A deadlock or the like, or no answer at all. The write may have happened. */
    PASSING,
    /** The store went down during the call, and is up again. The write may have happened. */
    OUTAGE
  }

  private final Kind kind;
  private final String reason;

  private final boolean answered;
  private final boolean vague;
  private final int limit;

  public Refusal(Kind kind, String reason) {
    this(kind, reason, kind != Kind.PASSING && kind != Kind.OUTAGE);
  }

  public Refusal(Kind kind, String reason, boolean answered) {
    this(kind, reason, answered, false, 0);
  }

  private Refusal(Kind kind, String reason, boolean answered, boolean vague, int limit) {
    super(reason, null, false, false);
    this.kind = kind;
    this.reason = reason;
    this.answered = answered;
    this.vague = vague;
    this.limit = limit;
  }

  /** One that names no field or value, which is how Magento reports its races too. */
  public static Refusal vague(String reason) {
    return new Refusal(Kind.FINAL, reason, true, true, 0);
  }

  /** One that tells how many items the store takes. */
  public static Refusal beyond(int limit, String reason) {
    return new Refusal(Kind.TOO_LARGE, reason, true, false, limit);
  }

  /** Whether it is worth all attempts. */
  public boolean worthRepeating() {
    return vague || mayPass();
  }

  /** The most items that the store takes, or 0 if it did not say. */
  public int limit() {
    return limit;
  }

  /** False if the call may still be running in the store, as after a proxy's time-out. */
  public boolean answered() {
    return answered;
  }

  public Kind kind() {
    return kind;
  }

  public String reason() {
    return reason;
  }

  public boolean mayPass() {
    return kind == Kind.PASSING || kind == Kind.OUTAGE;
  }

  public RowFault toRowFault(String column) {
    return mayPass()
        ? new RowFault(
            RowFault.Code.NO_ANSWER,
            column,
            "the store failed " + PassingFault.ATTEMPTS + " attempts. The last cause: " + reason)
        : new RowFault(RowFault.Code.REFUSED, column, "the store refused it: " + reason);
  }
}
