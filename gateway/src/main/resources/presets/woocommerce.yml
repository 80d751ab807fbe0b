# WooCommerce's product export, with English column names. A variation names its variable product in Parent.
format:
  # A product with no SKU is named as id:12, and takes its id as its SKU.
  references:
    - {column: Parent, prefix: "id:", key: ID, value: [SKU, ID]}
    - {column: Grouped products, prefix: "id:", key: ID, value: [SKU, ID]}
    - {column: Upsells, prefix: "id:", key: ID, value: [SKU, ID]}
    - {column: Cross-sells, prefix: "id:", key: ID, value: [SKU, ID]}
import:
  importType: product
  variants: {groupBy: group}
  mapping:
    # The column must be there, or a file in another language would be taken for one of ids.
    - {sourcePath: SKU, targetPath: own_sku}
    - {sourcePath: [SKU, ID], targetPath: sku}
    - {sourcePath: Type, targetPath: kind, optional: true}
    - {sourcePath: Parent, targetPath: group, optional: true}
    - {sourcePath: Name, targetPath: name, optional: true}
    - sourcePath: Short description
      targetPath: short_description
      optional: true
      processingRules: [{identifier: string_replace, parameters: {search: '\n', replace: "\n"}}]
    - sourcePath: Description
      targetPath: description
      optional: true
      processingRules: [{identifier: string_replace, parameters: {search: '\n', replace: "\n"}}]
    - sourcePath: Published
      targetPath: product_online
      optional: true
      processingRules: [{identifier: value_map, parameters: {map: {1: 1, "true": 1}, default: 2}}]
    - sourcePath: Visibility in catalog
      targetPath: visibility
      optional: true
      processingRules: [{identifier: value_map, parameters: {map: {visible: 4, catalog: 2, search: 3, hidden: 1}}}]
    - {sourcePath: Tags, targetPath: meta_keywords, optional: true}
    - sourcePath: Categories
      targetPath: categories
      optional: true
      processingRules:
        - {identifier: regex_replace, parameters: {pattern: '([^\\]), +', replace: "$1,"}}
        - {identifier: category_path}
    - sourcePath: Images
      targetPath: additional_images
      optional: true
      processingRules: [{identifier: first, applyTo: [base_image], parameters: {of: additional_images}}]

    # A file that lacks the column says nothing of offers.
    - {targetPath: has_offers, targetValue: ""}
    - sourcePath: Sale price
      targetPath: sale_price
      optional: true
      processingRules: [{identifier: default_value, applyTo: [has_offers], parameters: {value: 1}}]
    - sourcePath: Regular price
      targetPath: price
      optional: true
      processingRules: [{identifier: offer, parameters: {sale: sale_price}, condition: {column: has_offers, operator: not_empty}}]
    - {sourcePath: Date sale price starts, targetPath: special_price_from_date, optional: true}
    - sourcePath: Date sale price ends
      targetPath: special_price_to_date
      optional: true
      processingRules: [{identifier: default_value, parameters: {value: __EMPTY__VALUE__}, condition: {column: price, operator: not_empty}}]
    - sourcePath: Tax status
      targetPath: tax_class_name
      optional: true
      processingRules: [{identifier: value_map, parameters: {map: {none: None, shipping: None}, default: ""}}]

    # The header has the unit. A fourth decimal shows that the point is a decimal one, which it need not be in grams.
    - {sourcePath: Weight (kg), targetPath: kg, optional: true, processingRules: [{identifier: suffix, parameters: {value: " kg"}}]}
    - {sourcePath: Weight (g), targetPath: g, optional: true, processingRules: [{identifier: suffix, parameters: {value: " g"}}]}
    - {sourcePath: [Weight (lbs), Weight (lb)], targetPath: lb, optional: true, processingRules: [{identifier: suffix, parameters: {value: " lb"}}]}
    - {sourcePath: Weight (oz), targetPath: oz, optional: true, processingRules: [{identifier: suffix, parameters: {value: " oz"}}]}
    - targetPath: weight
      targetValue: ""
      processingRules:
        - {identifier: join, parameters: {columns: [kg, g, lb, oz]}}
        - {identifier: regex_replace, parameters: {pattern: '^(\d+\.\d{3}) (kg|lb|oz)', replace: "$10 $2"}}

    - sourcePath: Stock
      targetPath: qty
      optional: true
      processingRules: [{identifier: remove_field, condition: {operator: equals, value: parent}}]
    - sourcePath: In stock?
      targetPath: is_in_stock
      optional: true
      processingRules: [{identifier: value_map, parameters: {map: {backorder: 1}}}]
    - sourcePath: Backorders allowed?
      targetPath: allow_backorders
      optional: true
      processingRules: [{identifier: value_map, parameters: {map: {1: 1, notify: 2}, default: use config}}]

    - {sourcePath: Attribute * value(s), namePath: Attribute * name, targetPath: features, optional: true}
    - {sourcePath: Brands, targetPath: features.manufacturer, optional: true}
    - {sourcePath: "GTIN, UPC, EAN, or ISBN", targetPath: features.gtin, optional: true}
    - {sourcePath: Grouped products, targetPath: associated_skus, optional: true}
    - {sourcePath: Upsells, targetPath: upsell_skus, optional: true}
    - {sourcePath: Cross-sells, targetPath: crosssell_skus, optional: true}

convertingRules:
  - {identifier: skip_row, applyTo: [kind], condition: {operator: contains, value: external}}
  - identifier: fail_row
    applyTo: [group]
    condition: {operator: starts_with, value: "id:"}
    parameters: {message: "is the id of a product that the file lacks. Put that product's SKU in Parent."}
  # The reading of the file has warned of each id that it lacks.
  - {identifier: regex_replace, applyTo: [associated_skus, upsell_skus, crosssell_skus], parameters: {pattern: '(^|,)id:\d+', replace: ""}}

  - {identifier: default_value, applyTo: [product_type], parameters: {value: configurable}, condition: {column: kind, operator: contains, value: variable}}
  - {identifier: default_value, applyTo: [product_type], parameters: {value: grouped}, condition: {column: kind, operator: contains, value: grouped}}
  - {identifier: default_value, applyTo: [product_type], parameters: {value: virtual}, condition: {column: kind, operator: contains, value: virtual}}
  - {identifier: remove_field, applyTo: [weight], condition: {column: product_type, operator: in, value: [grouped, virtual]}}

  # A variable product's row is that of the configurable. Its variations have the options and the stock.
  - {identifier: template, applyTo: [group], parameters: {template: "{sku}"}, condition: {column: product_type, operator: equals, value: configurable}}
  - {identifier: template, applyTo: [variant_options], parameters: {template: "{features}"}, condition: {column: kind, operator: contains, value: variation}}
  # A variation with neither a SKU nor an id takes its parent's SKU and its options' values.
  - {identifier: template, applyTo: [own_values], parameters: {template: "{variant_options}"}, condition: {column: sku, operator: empty}}
  - {identifier: regex_replace, applyTo: [own_values], parameters: {pattern: "(?m)^[^=]*=", replace: ""}}
  - {identifier: slug, applyTo: [own_values]}
  - {identifier: template, applyTo: [sku], parameters: {template: "{group}-{own_values}"}, condition: {column: own_values, operator: not_empty}}
  - {identifier: shorten, applyTo: [sku], condition: {column: own_values, operator: not_empty}}
  - {identifier: template, applyTo: [whole_stock], parameters: {template: "{qty}"}, condition: {column: product_type, operator: equals, value: configurable}}
  - identifier: warn
    applyTo: [whole_stock]
    condition: {operator: not_empty}
    parameters: {message: "Some variable products have one quantity for all their variations. Magento counts each variant apart, so it was ignored."}
  - {identifier: remove_field, applyTo: [qty, is_in_stock, allow_backorders], condition: {column: product_type, operator: in, value: [configurable, grouped]}}
  - {identifier: remove_field, applyTo: [features], condition: {column: kind, operator: contains, value: variation}}
  - {identifier: regex_replace, applyTo: [features], parameters: {pattern: '([^\\]), ', replace: "$1|"}}
  - {identifier: string_replace, applyTo: [features, variant_options], parameters: {search: '\,', replace: ","}}
  - {identifier: availability, applyTo: [is_in_stock]}
  - {identifier: remove_field, applyTo: [kind, own_sku, own_values, kg, g, lb, oz, whole_stock]}
  - {identifier: remove_field, applyTo: [has_offers, sale_price]}
