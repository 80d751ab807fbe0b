package dev.sluice.shared.bus;

/** A kind of question that one node asks another, and the kind of its answer. */
public record Channel<Q, A>(String name, Class<Q> question, Class<A> answer) {}
