Shipment:
  order_increment_id: {label: Order number}
  tracking_number: {label: Tracking number, aliases: [track_number]}
  carrier: {label: Carrier, aliases: [carrier_code]}
  source_code: {label: Inventory source, kind: option}
  notify: {label: E-mail the customer, kind: boolean}
Item:
  sku: {label: SKU}
  qty: {label: Quantity, kind: number, aliases: [quantity]}
