Group:
  code: {label: Name, aliases: [customer_group_code, customer_group]}
  tax_class: {label: Tax class}
