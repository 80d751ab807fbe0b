package dev.sluice.shared.item;

import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Finds the shop's own attributes by what suppliers call them: by code, by label, or by a usual
 * word in another language.
 */
public final class AttributeNames {
  /** Starts a column that gives one feature. */
  public static final String FEATURE = "features.";

  private static final List<List<String>> SYNONYMS =
      Stream.of(
              "color colour farbe couleur colore cor kleur kolor barva färg farve цвет колір",
              "size größe grösse groesse taille talla taglia tamanho maat rozmiar velikost storlek størrelse размер размеры розмір",
              "manufacturer brand vendor marke hersteller marque marca merk бренд производитель виробник",
              "material matière materiale materiaal материал матеріал",
              "gtin ean barcode upc ean13 штрихкод")
          .map(line -> List.of(line.split(" ", -1)))
          .toList();

  private final Names<Attribute> names;

  public AttributeNames(StoreSchema.Catalog catalog) {
    // Magento marks the cost as the shop's own, and a supplier's "cost" may be any.
    List<Attribute> own =
        catalog.attributes().values().stream()
            .filter(
                attribute ->
                    attribute.userDefined()
                        && ProductColumns.plain(attribute.code())
                        && !attribute.input().equals("price"))
            .toList();
    names = Names.of(own, Attribute::code).with(own, Attribute::label);
  }

  /**
   * The code of the attribute that a column such as features.brand fills. Any other column stays as
   * it is.
   */
  public String filledBy(String column) {
    return column.startsWith(FEATURE)
        ? find(column.substring(FEATURE.length())).map(Attribute::code).orElse(column)
        : column;
  }

  public Optional<Attribute> find(String name) {
    String word = Names.fold(StringUtils.stripEnd(name, ": "));
    return Stream.concat(
            Stream.of(word, Names.column(word)),
            SYNONYMS.stream().filter(words -> words.contains(word)).flatMap(List::stream))
        .flatMap(spelling -> names.find(spelling).stream())
        .findFirst();
  }
}
