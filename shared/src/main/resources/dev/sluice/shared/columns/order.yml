Order:
  increment_id: {label: Order number}
  created_at: {label: Date, kind: date}
  status: {label: Status}
  store_view_code: {label: Store view, kind: option}
  customer_email: {label: E-mail of the customer}
  payment_method: {label: Payment method}
  currency: {label: Currency, aliases: [order_currency_code]}
  exchange_rate: {label: Exchange rate, kind: number}
  grand_total: {label: Grand total, kind: number}
Item:
  sku: {label: SKU}
  name: {label: Product name}
  qty: {label: Quantity, kind: number, aliases: [quantity, qty_ordered]}
  price: {label: Price of one before tax, kind: number}
  row_total: {label: Row total before tax, kind: number}
  tax_amount: {label: Tax of the row, kind: number}
  discount_amount: {label: Discount of the row, kind: number}
Shipping:
  shipping_method: {label: Shipping method}
  shipping_description: {label: Name of the shipping method}
  shipping_amount: {label: Shipping cost before tax, kind: number}
  shipping_tax_amount: {label: Tax on shipping, kind: number}
  shipping_discount_amount: {label: Discount on shipping, kind: number}
Billing address:
  billing_firstname: {label: Billing first name}
  billing_lastname: {label: Billing last name}
  billing_company: {label: Billing company}
  billing_street: {label: Billing street}
  billing_city: {label: Billing city}
  billing_postcode: {label: Billing postcode}
  billing_region: {label: Billing region}
  billing_country_id: {label: Billing country}
  billing_telephone: {label: Billing telephone}
Shipping address:
  shipping_firstname: {label: Shipping first name}
  shipping_lastname: {label: Shipping last name}
  shipping_company: {label: Shipping company}
  shipping_street: {label: Shipping street}
  shipping_city: {label: Shipping city}
  shipping_postcode: {label: Shipping postcode}
  shipping_region: {label: Shipping region}
  shipping_country_id: {label: Shipping country}
  shipping_telephone: {label: Shipping telephone}
