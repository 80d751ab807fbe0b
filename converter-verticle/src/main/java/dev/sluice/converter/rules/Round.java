package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleDescription.Kind;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.request.BadParameter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Rounds to some decimals, to a step such as 0.05, or to an ending such as .99. Zero stays zero.
 */
public final class Round implements Rule {
  private static final Map<String, RoundingMode> MODES =
      Map.of(
          "nearest", RoundingMode.HALF_UP, "up", RoundingMode.CEILING, "down", RoundingMode.FLOOR);

  @Override
  public String name() {
    return "round";
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Round",
            "Rounds to some decimals, to a step such as 0.05, or to an ending such as 0.99. Zero stays zero.",
            Kind.NUMBER.named("decimals", "Decimals").suchAs("2"),
            Kind.NUMBER.named("ending", "Ending").suchAs("0.99"),
            Kind.NUMBER.named("step", "Step").suchAs("0.05"),
            Kind.CHOICE.named("mode", "Direction").oneOf("nearest", "up", "down")));
  }

  @Override
  public Step configure(RuleParameters parameters) {
    Optional<Integer> decimals = parameters.optionalWhole("decimals", 0, 6);
    Optional<BigDecimal> ending = parameters.optionalNumber("ending");
    BigDecimal step =
        parameters
            .optionalNumber("step")
            .orElse(BigDecimal.ONE.movePointLeft(decimals.orElse(ending.isPresent() ? 0 : 2)));
    RoundingMode mode =
        MODES.get(
            parameters
                .optionalText("mode")
                .orElse(ending.isPresent() ? "up" : "nearest")
                .toLowerCase(Locale.ROOT));
    BigDecimal offset = ending.orElse(BigDecimal.ZERO);
    if (mode == null) {
      throw new BadParameter("mode", "must be nearest, up or down.");
    }
    if (step.signum() <= 0) {
      throw new BadParameter("step", "must be more than 0.");
    }
    if (offset.signum() < 0 || offset.compareTo(step) >= 0) {
      throw new BadParameter("ending", "must be from 0 to below the step, such as 0.99.");
    }
    return (NumberRule)
        number -> {
          BigDecimal rounded =
              number.subtract(offset).divide(step, 0, mode).multiply(step).add(offset);
          // A price must not come out of nothing, or change its sign.
          return ending.isEmpty() ? rounded : number.signum() <= 0 ? number : rounded.max(offset);
        };
  }
}
