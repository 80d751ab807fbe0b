package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.text.Names;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** A rule's parameter that is a number, or a column in braces, whose cell has the number. */
record Operand(@Nullable BigDecimal constant, @Nullable String column) {
  static Operand read(RuleParameters parameters, String name) {
    String text = parameters.optionalText(name).orElse("").strip();
    return text.matches("\\{[^{}]+}")
        ? new Operand(null, Names.column(StringUtils.strip(text, "{}")))
        : new Operand(parameters.optionalNumber(name).orElse(null), null);
  }

  boolean given() {
    return constant != null || column != null;
  }

  /** Empty if it is not given, or its cell is blank. */
  Optional<BigDecimal> in(Cells row) {
    return column == null || !row.hasValue(column)
        ? Optional.ofNullable(constant)
        : Optional.of(row.number(column, row.text(column)));
  }

  /** A step's own column, and those of its operands. */
  static List<String> columns(String own, List<Operand> operands) {
    return Stream.concat(
            Stream.of(own), operands.stream().flatMap(operand -> Stream.ofNullable(operand.column)))
        .toList();
  }
}
