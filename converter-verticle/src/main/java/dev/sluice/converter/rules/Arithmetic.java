package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.request.BadParameter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.stream.Stream;

/** Multiplies, divides, adds and subtracts, in that order and without floats. */
public final class Arithmetic implements Rule {
  @Override
  public String name() {
    return "arithmetic";
  }

  @Override
  public Step configure(RuleParameters parameters) {
    Optional<BigDecimal> multiply = parameters.optionalNumber("multiply");
    Optional<BigDecimal> divide = parameters.optionalNumber("divide");
    Optional<BigDecimal> add = parameters.optionalNumber("add");
    Optional<BigDecimal> subtract = parameters.optionalNumber("subtract");
    if (Stream.of(multiply, divide, add, subtract).allMatch(Optional::isEmpty)) {
      throw new BadParameter(
          "multiply", "or one of \"divide\", \"add\" and \"subtract\" must be given.");
    }
    if (divide.filter(divisor -> divisor.signum() == 0).isPresent()) {
      throw new BadParameter("divide", "cannot be 0.");
    }
    return new NumberRule() {
      @Override
      public BigDecimal apply(BigDecimal number) {
        return number
            .multiply(multiply.orElse(BigDecimal.ONE))
            .divide(divide.orElse(BigDecimal.ONE), MathContext.DECIMAL128)
            .add(add.orElse(BigDecimal.ZERO))
            .subtract(subtract.orElse(BigDecimal.ZERO));
      }

      @Override
      public boolean keepsUnit() {
        return multiply.isEmpty() && divide.isEmpty();
      }
    };
  }
}
