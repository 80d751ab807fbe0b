package dev.sluice.gateway.people;

import java.util.List;

/** What an account or a token may do. With no stores it may use all. */
public record Rights(Caller.Role role, List<String> stores) {}
