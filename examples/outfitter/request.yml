# For price-list.xlsx. docs/supplier-guide.md explains each part.
import:
  importType: product
  mapping:
    - {sourcePath: Artikelnummer, targetPath: sku}
    - {sourcePath: Bezeichnung, targetPath: name}
    - {sourcePath: Warengruppe, targetPath: categories}
    - {sourcePath: Farbe, targetPath: color}
    - {sourcePath: Groesse, targetPath: size}
    - {sourcePath: EK, targetPath: cost}
    - {sourcePath: EK, targetPath: price}
    - {sourcePath: Bestand, targetPath: qty}
    - {sourcePath: Gewicht, targetPath: weight}
    - {sourcePath: Bild, targetPath: base_image}
  variants: {groupBy: Modell, varyBy: [color, size]}
  onlyOnCreate: [name]
  keepEdits: true
convertingRules:
  - {identifier: fill_down, applyTo: [categories]}
  - {identifier: lookup, applyTo: [categories], parameters: {source: categories.csv}}
  - {identifier: lookup, applyTo: [color], parameters: {source: colours.csv}}
  - {identifier: convert_currency, applyTo: [price, cost], parameters: {from: EUR, rate: 1.1}}
  - {identifier: arithmetic, applyTo: [price], parameters: {multiply: 1.8}}
  - {identifier: round, applyTo: [price], parameters: {ending: 0.99}}
