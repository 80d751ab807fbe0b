# For supplier.json and supplier.xml: sluice import examples/supplier.json --request examples/supplier-request.yml
import:
  importType: product
  mapping:
    - {sourcePath: id, targetPath: sku}
    - {sourcePath: net, targetPath: price}
    - {sourcePath: stock.count, targetPath: qty}
    - {targetPath: product_websites, targetValue: base}
convertingRules:
  - {identifier: skip_row, applyTo: [state], condition: {operator: equals, value: discontinued}}
  - {identifier: prefix, applyTo: [sku], parameters: {value: NW-}}
  - {identifier: template, applyTo: [name], parameters: {template: "{maker} {title}"}}
  # Adds 30% to the price, and rounds it to end in .99.
  - {identifier: arithmetic, applyTo: [price], parameters: {multiply: 1.3}}
  - {identifier: round, applyTo: [price], parameters: {ending: 0.99}}
  - {identifier: remove_field, applyTo: [maker, title, state]}
