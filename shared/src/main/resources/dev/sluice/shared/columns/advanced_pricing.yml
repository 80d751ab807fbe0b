Prices:
  sku: {label: SKU}
  tier_price_qty: {label: From quantity, kind: number}
  tier_price: {label: Tier price or discount, kind: number}
  tier_price_value_type: {label: Fixed or discount}
  tier_price_customer_group: {label: Customer group, kind: option}
  tier_price_website: {label: Website}
  currency: {label: Currency of the prices, aliases: [currency_code, currencyid, price_currency, price.currency]}
