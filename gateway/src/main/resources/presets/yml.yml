# YML, the catalogue format of Yandex Market, Prom and Rozetka. Offers with one group_id are one product.
format:
  references:
    - {column: categoryId, into: category_path, recordPath: categories.category, key: id, value: category, parent: parentId}
import:
  importType: product
  variants: {groupBy: group_id}
  mapping:
    - {sourcePath: id, targetPath: sku}
    - {sourcePath: group_id, targetPath: group_id, optional: true}
    - {sourcePath: typePrefix, targetPath: type_prefix, optional: true}
    - {sourcePath: model, targetPath: model_name, optional: true}
    - {sourcePath: vendor, targetPath: features.manufacturer, optional: true}
    - {sourcePath: [name, title, name_ua], targetPath: name, optional: true}
    - {sourcePath: [description, description_ua], targetPath: description, optional: true}
    - {sourcePath: keywords, targetPath: meta_keywords, optional: true}
    - sourcePath: picture
      targetPath: additional_images
      optional: true
      processingRules: [{identifier: first, applyTo: [base_image], parameters: {of: additional_images}}]
    - {sourcePath: categoryId, targetPath: category_id, optional: true}
    - {sourcePath: category_path, targetPath: categories, optional: true, processingRules: [{identifier: category_path}]}

    - {sourcePath: [oldprice, price_old, old_price], targetPath: old_price, optional: true}
    - sourcePath: price
      targetPath: price
      optional: true
      processingRules: [{identifier: offer, parameters: {was: old_price}}]
    - sourcePath: currencyId
      targetPath: currency
      optional: true
      processingRules: [{identifier: value_map, parameters: {map: {RUR: RUB}}}]
    - {sourcePath: purchase_price, targetPath: cost, optional: true}
    - sourcePath: weight
      targetPath: weight
      optional: true
      processingRules:
        # A fourth decimal shows that the point is a decimal one.
        - {identifier: regex_replace, parameters: {pattern: '^(\d+\.\d{3})$', replace: "$10"}}
        - {identifier: regex_replace, parameters: {pattern: '(\d)\s*$', replace: "$1 kg"}}

    - {sourcePath: [count, stock_quantity, quantity_in_stock, quantity], targetPath: qty, optional: true}
    - {sourcePath: available, targetPath: is_in_stock, optional: true}
    - sourcePath: [disabled, archived]
      targetPath: product_online
      optional: true
      processingRules: [{identifier: value_map, parameters: {map: {"true": 2, "false": 1}}}]

    - {sourcePath: param, namePath: param.name, targetPath: features, optional: true}
    - {sourcePath: barcode, targetPath: features.gtin, optional: true, processingRules: [{identifier: first}]}
    - {sourcePath: vendorCode, targetPath: features.mpn, optional: true}

convertingRules:
  # An offer of the type vendor.model has its name in parts.
  - {identifier: join, applyTo: [made_name], parameters: {columns: [type_prefix, features.manufacturer, model_name], separator: " "}, condition: {column: model_name, operator: not_empty}}
  - {identifier: template, applyTo: [name], parameters: {template: "{made_name}"}, condition: {operator: empty}}
  - {identifier: trim, applyTo: [name]}
  # An offer that is available, and has none left, is out of stock.
  - {identifier: remove_field, applyTo: [is_in_stock], condition: {column: qty, operator: lte, value: 0}}
  - {identifier: availability, applyTo: [is_in_stock]}
  - {identifier: remove_field, applyTo: [type_prefix, model_name, made_name, category_id]}
