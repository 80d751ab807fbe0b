package dev.sluice.converter.rules;

import static java.util.Objects.requireNonNull;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleDescription.Kind;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.request.BadParameter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;

/** Multiplies, divides, adds and subtracts, in that order and without floats. */
public final class Arithmetic implements Rule {
  @Override
  public String name() {
    return "arithmetic";
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Calculate",
            "Multiplies, divides, adds and subtracts, in that order. Each takes a number, or a column in braces, such as {pack_size}.",
            Kind.NUMBER.named("multiply", "Multiply by").suchAs("1.35"),
            Kind.NUMBER.named("divide", "Divide by"),
            Kind.NUMBER.named("add", "Add"),
            Kind.NUMBER.named("subtract", "Subtract")));
  }

  @Override
  public Step configure(RuleParameters parameters) {
    Operand multiply = Operand.read(parameters, "multiply");
    Operand divide = Operand.read(parameters, "divide");
    Operand add = Operand.read(parameters, "add");
    Operand subtract = Operand.read(parameters, "subtract");
    List<Operand> all = List.of(multiply, divide, add, subtract);
    if (all.stream().noneMatch(Operand::given)) {
      throw new BadParameter(
          "multiply", "or one of \"divide\", \"add\" and \"subtract\" must be given.");
    }
    if (divide.constant() != null && divide.constant().signum() == 0) {
      throw new BadParameter("divide", "cannot be 0.");
    }
    // A factor of the row's own, such as its pack size, is never taken for a rate of exchange.
    boolean keepsUnit = multiply.constant() == null && divide.constant() == null;
    return new Step() {
      @Override
      public void apply(EditableRow row, String column) {
        if (!row.hasValue(column)) {
          return;
        }
        BigDecimal divisor = divide.in(row).orElse(BigDecimal.ONE);
        if (divisor.signum() == 0) {
          throw RowFault.value(
              requireNonNull(divide.column()), "0", "cannot divide " + column + ".");
        }
        BigDecimal result =
            row.number(column, row.text(column))
                .multiply(multiply.in(row).orElse(BigDecimal.ONE))
                .divide(divisor, MathContext.DECIMAL128)
                .add(add.in(row).orElse(BigDecimal.ZERO))
                .subtract(subtract.in(row).orElse(BigDecimal.ZERO));
        if (keepsUnit) {
          row.adjust(column, result);
        } else {
          row.set(column, result);
        }
      }

      @Override
      public List<String> reads(String column) {
        return Operand.columns(column, all);
      }
    };
  }
}
