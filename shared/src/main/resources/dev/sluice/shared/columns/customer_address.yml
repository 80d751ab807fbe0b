Customer:
  _email: {label: E-mail of the customer, aliases: [email]}
  _website: {label: Website, kind: option}
Address:
  firstname: {}
  lastname: {}
  company: {}
  street: {}
  postcode: {}
  city: {}
  region: {}
  country_id: {}
  telephone: {}
  fax: {}
  vat_id: {}
  prefix: {}
  middlename: {}
  suffix: {}
  _address_default_billing_: {label: Default for bills, kind: boolean}
  _address_default_shipping_: {label: Default for deliveries, kind: boolean}
  _entity_id: {label: Id of the address}
  region_id: {internal: true}
  vat_is_valid: {internal: true}
  vat_request_id: {internal: true}
  vat_request_date: {internal: true}
  vat_request_success: {internal: true}
