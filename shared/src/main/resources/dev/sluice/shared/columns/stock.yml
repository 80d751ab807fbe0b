Stock:
  sku: {label: SKU}
  quantity: {label: Quantity, kind: number, aliases: [qty]}
  status: {label: In stock, kind: boolean, aliases: [is_in_stock]}
  source_code: {label: Inventory source, kind: option}
