# A Google Merchant feed, as RSS, Atom or tab-separated text. Items with one item_group_id are one product.
import:
  importType: product
  variants: {groupBy: item_group_id}
  mapping:
    - {sourcePath: ["g:id", id], targetPath: sku}
    - {sourcePath: ["g:item_group_id", item_group_id], targetPath: item_group_id, optional: true}
    - {sourcePath: ["g:title", title], targetPath: name, optional: true}
    - {sourcePath: ["g:description", description, summary, content], targetPath: description, optional: true}
    - {sourcePath: ["g:image_link", image_link], targetPath: base_image, optional: true}
    - {sourcePath: ["g:additional_image_link", additional_image_link], targetPath: additional_images, optional: true}
    - sourcePath: ["g:product_type", product_type, "g:google_product_category", google_product_category]
      targetPath: categories
      optional: true
      processingRules:
        - identifier: warn
          condition: {column: category_number, operator: not_empty}
          parameters: {message: "Some items have no product_type, and only a number as their google_product_category. They get no category."}
          sort: 3
        - {identifier: template, applyTo: [category_number], parameters: {template: "{categories}"}, sort: 1}
        - {identifier: regex_replace, applyTo: [category_number], parameters: {pattern: '(?s)^.*\D.*$', replace: ""}, sort: 2}
        - {identifier: remove_field, condition: {column: category_number, operator: not_empty}, sort: 4}
        - {identifier: remove_field, applyTo: [category_number], sort: 5}
        - {identifier: category_path, sort: 6}

    - {sourcePath: ["g:sale_price", sale_price], targetPath: sale_price, optional: true}
    - sourcePath: ["g:price", price]
      targetPath: price
      optional: true
      processingRules: [{identifier: offer, parameters: {sale: sale_price}}]
    - sourcePath: ["g:sale_price_effective_date", sale_price_effective_date]
      targetPath: sale_dates
      optional: true
    - {sourcePath: ["g:cost_of_goods_sold", cost_of_goods_sold], targetPath: cost, optional: true}
    - sourcePath: ["g:shipping_weight", shipping_weight, "g:product_weight", product_weight]
      targetPath: weight
      optional: true
      # A fourth decimal shows that the point is a decimal one, which it need not be in grams.
      processingRules: [{identifier: regex_replace, parameters: {pattern: '(?i)^(\d+\.\d{3})(\s*[klo]|$)', replace: "$10$2"}}]

    - {sourcePath: ["g:quantity", quantity, "g:sell_on_google_quantity", sell_on_google_quantity, "g:quantity_to_sell_on_facebook", quantity_to_sell_on_facebook], targetPath: qty, optional: true}
    - sourcePath: ["g:availability", availability]
      targetPath: is_in_stock
      optional: true
      processingRules:
        - {identifier: value_map, parameters: {map: {preorder: 1, backorder: 1, limited_availability: 1, available for order: 1, discontinued: 0}}}
        - {identifier: availability}

    - {sourcePath: ["g:color", color], targetPath: features.color, optional: true}
    - {sourcePath: ["g:size", size], targetPath: features.size, optional: true}
    - {sourcePath: ["g:material", material], targetPath: features.material, optional: true}
    - {sourcePath: ["g:pattern", pattern], targetPath: features.pattern, optional: true}
    - {sourcePath: ["g:gender", gender], targetPath: features.gender, optional: true}
    - {sourcePath: ["g:age_group", age_group], targetPath: features.age_group, optional: true}
    - {sourcePath: ["g:condition", condition], targetPath: features.condition, optional: true}
    - {sourcePath: ["g:brand", brand], targetPath: features.manufacturer, optional: true}
    - {sourcePath: ["g:gtin", gtin], targetPath: features.gtin, optional: true}
    - {sourcePath: ["g:mpn", mpn], targetPath: features.mpn, optional: true}
    - {sourcePath: product_detail.attribute_value, namePath: product_detail.attribute_name, targetPath: features, optional: true}

convertingRules:
  - {identifier: trim, applyTo: [name]}
  - {identifier: split, applyTo: [sale_dates], parameters: {separator: /, into: [special_price_from_date, special_price_to_date]}}
  - {identifier: default_value, applyTo: [special_price_to_date], parameters: {value: __EMPTY__VALUE__}, condition: {column: price, operator: not_empty}}
  - {identifier: remove_field, applyTo: [sale_dates]}
