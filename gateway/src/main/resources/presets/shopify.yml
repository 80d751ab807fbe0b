# Shopify's product export and its import template. A handle's rows are one product.
import:
  importType: product
  variants: {groupBy: handle}
  mapping:
    - sourcePath: [Handle, URL handle]
      targetPath: handle
      processingRules: [{identifier: shorten}]
    - {sourcePath: [Variant SKU, SKU], targetPath: sku, optional: true}
    - sourcePath: Title
      targetPath: name
      optional: true
      processingRules: [{identifier: fill_down, parameters: {by: handle}}]
    - sourcePath: Option* Value
      namePath: Option* Name
      targetPath: variant_options
      optional: true
      processingRules:
        # Shopify gives a product with no options this one.
        - {identifier: regex_replace, parameters: {pattern: "(?im)^title=default( title)?$", replace: ""}}
    - {sourcePath: Option1 Name, targetPath: option1, optional: true}
    - {sourcePath: Option2 Name, targetPath: option2, optional: true}
    - {sourcePath: Option3 Name, targetPath: option3, optional: true}

    - {sourcePath: [Handle, URL handle], targetPath: parent_url_key}
    - {sourcePath: [Body (HTML), Description], targetPath: parent_description, optional: true}
    - {sourcePath: SEO Title, targetPath: parent_meta_title, optional: true}
    - sourcePath: SEO Description
      targetPath: parent_meta_description
      optional: true
      processingRules: [{identifier: cut, parameters: {length: 255}}]
    - {sourcePath: Tags, targetPath: parent_meta_keywords, optional: true}
    - {sourcePath: [Image Src, Product image URL], targetPath: parent_additional_images, optional: true}
    - sourcePath: Image Alt Text
      targetPath: parent_additional_image_labels
      optional: true
      processingRules: [{identifier: cut, parameters: {length: 255}}]
    - {sourcePath: [Variant Image, Variant image URL], targetPath: base_image, optional: true}
    - sourcePath: [Type, Custom Product Type, Product Category, Standardized Product Type]
      targetPath: categories
      optional: true
      processingRules:
        - {identifier: fill_down, parameters: {by: handle}}
        - {identifier: remove_field, condition: {operator: equals, value: Uncategorized}}
        - {identifier: category_path}
    - sourcePath: Vendor
      targetPath: features.manufacturer
      optional: true
      processingRules: [{identifier: fill_down, parameters: {by: handle}}]
    - {sourcePath: [Variant Barcode, Barcode], targetPath: features.gtin, optional: true}

    - sourcePath: [Published, Published on online store]
      targetPath: published
      optional: true
      processingRules: [{identifier: fill_down, parameters: {by: handle}}]
    - sourcePath: [Status, Published, Published on online store]
      targetPath: product_online
      optional: true
      processingRules:
        - {identifier: fill_down, parameters: {by: handle}}
        - {identifier: value_map, parameters: {map: {active: 1, unlisted: 1, draft: 2, archived: 2}}}
        - {identifier: template, parameters: {template: "2"}, condition: {column: published, operator: equals, value: "false"}}

    # A file that lacks the column says nothing of offers.
    - {targetPath: has_offers, targetValue: ""}
    - sourcePath: [Variant Compare At Price, Compare-at price]
      targetPath: compare_at_price
      optional: true
      processingRules: [{identifier: default_value, applyTo: [has_offers], parameters: {value: 1}}]
    - sourcePath: [Variant Price, Price]
      targetPath: price
      optional: true
      processingRules: [{identifier: offer, parameters: {was: compare_at_price}, condition: {column: has_offers, operator: not_empty}}]
    - {sourcePath: Cost per item, targetPath: cost, optional: true}
    - sourcePath: [Variant Taxable, Charge tax]
      targetPath: tax_class_name
      optional: true
      processingRules: [{identifier: value_map, parameters: {map: {"false": None}, default: ""}}]
    - sourcePath: [Variant Grams, Weight value (grams)]
      targetPath: weight
      optional: true
      processingRules:
        - {identifier: regex_replace, parameters: {pattern: '^0+([.,]0*)?$', replace: ""}}
        - {identifier: suffix, parameters: {value: " g"}}

    - {sourcePath: [Variant Inventory Qty, Inventory quantity], targetPath: qty, optional: true}
    # Shopify sells without limit what it does not track.
    - sourcePath: [Variant Inventory Tracker, Inventory tracker]
      targetPath: manage_stock
      optional: true
      processingRules:
        - {identifier: default_value, parameters: {value: untracked}, condition: {column: price, operator: not_empty}}
        - {identifier: value_map, parameters: {map: {untracked: 0}, default: use config}}
    - sourcePath: [Variant Inventory Policy, Continue selling when out of stock]
      targetPath: allow_backorders
      optional: true
      processingRules: [{identifier: value_map, parameters: {map: {continue: 1, "true": 1}, default: use config}}]
    - {sourcePath: Image Position, targetPath: image_position, optional: true}
    - {sourcePath: [Variant Weight Unit, Weight unit for display], targetPath: shown_weight_unit, optional: true}

convertingRules:
  - {identifier: fill_down, applyTo: [option1, option2, option3], parameters: {by: handle}}
  # A variant with no SKU takes its handle and its options' values. A row with only an image gets none.
  - {identifier: template, applyTo: [own_values], parameters: {template: "{variant_options}"}}
  - {identifier: regex_replace, applyTo: [own_values], parameters: {pattern: "(?m)^[^=]*=", replace: ""}}
  - {identifier: slug, applyTo: [own_values]}
  - {identifier: join, applyTo: [own_row], parameters: {columns: [price, variant_options]}}
  - {identifier: join, applyTo: [made_sku], parameters: {columns: [handle, own_values], separator: "-"}, condition: {column: own_row, operator: not_empty}}
  - {identifier: shorten, applyTo: [made_sku]}
  - {identifier: template, applyTo: [sku], parameters: {template: "{made_sku}"}, condition: {operator: empty}}
  # With no quantity, a status lets shoppers buy what is not tracked.
  - {identifier: default_value, applyTo: [is_in_stock], parameters: {value: 1}, condition: {column: manage_stock, operator: equals, value: 0}}
  - {identifier: remove_field, applyTo: [option1, option2, option3, published, image_position, shown_weight_unit, own_values, own_row, made_sku]}
  - {identifier: remove_field, applyTo: [has_offers, compare_at_price]}
