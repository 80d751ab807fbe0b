# BMEcat 1.2 and 2005. The star in a path stands for ARTICLE in the first, and for PRODUCT in the second.
format:
  recordPath: ARTICLE|PRODUCT
  rowsPer: VARIANTS.VARIANT
  references:
    - {into: catalog_currency, recordPath: HEADER.CATALOG, value: CURRENCY}
    - {into: mime_root, recordPath: HEADER.CATALOG, value: MIME_ROOT}
    - {column: SUPPLIER_AID, into: group_ids, recordPath: ARTICLE_TO_CATALOGGROUP_MAP, key: ART_ID, value: CATALOG_GROUP_ID}
    - {column: SUPPLIER_PID, into: group_ids, recordPath: PRODUCT_TO_CATALOGGROUP_MAP, key: PROD_ID, value: CATALOG_GROUP_ID}
    - {column: group_ids, into: group_paths, recordPath: CATALOG_STRUCTURE, key: GROUP_ID, value: GROUP_NAME, parent: PARENT_ID, except: type=root}
import:
  importType: product
  variants: {groupBy: article}
  mapping:
    - {sourcePath: [SUPPLIER_AID, SUPPLIER_PID], targetPath: sku}
    # Of a text in several languages, the first counts.
    - {sourcePath: "*_DETAILS.DESCRIPTION_SHORT", targetPath: name, optional: true, processingRules: [{identifier: first}]}
    - {sourcePath: "*_DETAILS.DESCRIPTION_LONG", targetPath: description, optional: true, processingRules: [{identifier: first}]}
    - {sourcePath: "*_DETAILS.KEYWORD", targetPath: meta_keywords, optional: true}
    - {sourcePath: group_ids, targetPath: group_ids, optional: true}
    - {sourcePath: group_paths, targetPath: categories, optional: true, processingRules: [{identifier: category_path}]}
    - sourcePath: mode
      targetPath: product_online
      optional: true
      processingRules: [{identifier: value_map, parameters: {map: {delete: 2}, default: ""}}]

    - {sourcePath: mime_root, targetPath: mime_root, optional: true}
    - sourcePath: "MIME_INFO.MIME[MIME_PURPOSE=|normal|detail][MIME_TYPE=|image/jp*|image/png|image/gif|image/webp].MIME_SOURCE"
      targetPath: additional_images
      optional: true
      processingRules:
        # Where MIME_ROOT is no URL, imagesFileDir says where the images are.
        - {identifier: regex_replace, applyTo: [mime_root], parameters: {pattern: '^(https?://.*?)/*$|^.*$', replace: "$1"}}
        - {identifier: remove_field, applyTo: [mime_root], condition: {column: additional_images, operator: empty}}
        - {identifier: remove_field, applyTo: [mime_root], condition: {column: additional_images, operator: contains, value: "://"}}
        - {identifier: template, parameters: {template: "{mime_root}/{additional_images}"}, condition: {column: mime_root, operator: not_empty}}
        - {identifier: first, applyTo: [base_image], parameters: {of: additional_images}}

    # Each type of price, at its lowest quantity. PRICE_QUANTITY says how many units a price is for.
    - {sourcePath: "*_ORDER_DETAILS.PRICE_QUANTITY", targetPath: price_quantity, optional: true}
    - {sourcePath: "*_PRICE_DETAILS.*_PRICE[price_type=net_list][min(LOWER_BOUND)].PRICE_AMOUNT", targetPath: net_list, optional: true}
    - {sourcePath: "*_PRICE_DETAILS.*_PRICE[price_type=net_list][min(LOWER_BOUND)].PRICE_FACTOR", targetPath: net_list_factor, optional: true}
    - {sourcePath: "*_PRICE_DETAILS.*_PRICE[price_type=net_list][min(LOWER_BOUND)].PRICE_CURRENCY", targetPath: net_list_currency, optional: true}
    - {sourcePath: "*_PRICE_DETAILS.*_PRICE[price_type=nrp][min(LOWER_BOUND)].PRICE_AMOUNT", targetPath: nrp, optional: true}
    - {sourcePath: "*_PRICE_DETAILS.*_PRICE[price_type=nrp][min(LOWER_BOUND)].PRICE_FACTOR", targetPath: nrp_factor, optional: true}
    - {sourcePath: "*_PRICE_DETAILS.*_PRICE[price_type=nrp][min(LOWER_BOUND)].PRICE_CURRENCY", targetPath: nrp_currency, optional: true}
    - {sourcePath: "*_PRICE_DETAILS.*_PRICE[price_type=gros_list][min(LOWER_BOUND)].PRICE_AMOUNT", targetPath: gros_list, optional: true}
    - {sourcePath: "*_PRICE_DETAILS.*_PRICE[price_type=gros_list][min(LOWER_BOUND)].PRICE_FACTOR", targetPath: gros_list_factor, optional: true}
    - {sourcePath: "*_PRICE_DETAILS.*_PRICE[price_type=gros_list][min(LOWER_BOUND)].PRICE_CURRENCY", targetPath: gros_list_currency, optional: true}
    - {sourcePath: "*_PRICE_DETAILS.*_PRICE[price_type=net_customer][min(LOWER_BOUND)].PRICE_AMOUNT", targetPath: net_customer, optional: true}
    - {sourcePath: "*_PRICE_DETAILS.*_PRICE[price_type=net_customer][min(LOWER_BOUND)].PRICE_FACTOR", targetPath: net_customer_factor, optional: true}
    - {sourcePath: "*_PRICE_DETAILS.*_PRICE[price_type=net_customer][min(LOWER_BOUND)].PRICE_CURRENCY", targetPath: net_customer_currency, optional: true}
    - {sourcePath: catalog_currency, targetPath: catalog_currency, optional: true}
    - {sourcePath: "*_PRICE_DETAILS.*_PRICE.PRICE_CURRENCY", targetPath: currency, optional: true}
    - targetPath: price
      targetValue: ""
      # The first of these types that an article has.
      processingRules:
        - {identifier: template, applyTo: [currency], parameters: {template: "{net_list_currency}"}, condition: {column: price, operator: empty}}
        - {identifier: template, applyTo: [price_factor], parameters: {template: "{net_list_factor}"}, condition: {column: price, operator: empty}}
        - {identifier: template, applyTo: [price], parameters: {template: "{net_list}"}, condition: {column: price, operator: empty}}
        - {identifier: template, applyTo: [currency], parameters: {template: "{nrp_currency}"}, condition: {column: price, operator: empty}}
        - {identifier: template, applyTo: [price_factor], parameters: {template: "{nrp_factor}"}, condition: {column: price, operator: empty}}
        - {identifier: template, applyTo: [price], parameters: {template: "{nrp}"}, condition: {column: price, operator: empty}}
        - {identifier: template, applyTo: [currency], parameters: {template: "{gros_list_currency}"}, condition: {column: price, operator: empty}}
        - {identifier: template, applyTo: [price_factor], parameters: {template: "{gros_list_factor}"}, condition: {column: price, operator: empty}}
        - {identifier: template, applyTo: [price], parameters: {template: "{gros_list}"}, condition: {column: price, operator: empty}}
        - {identifier: template, applyTo: [paid_price], parameters: {template: "{net_customer}"}, condition: {column: price, operator: empty}}
        - {identifier: template, applyTo: [currency], parameters: {template: "{net_customer_currency}"}, condition: {column: price, operator: empty}}
        - {identifier: template, applyTo: [price_factor], parameters: {template: "{net_customer_factor}"}, condition: {column: price, operator: empty}}
        - {identifier: template, applyTo: [price], parameters: {template: "{net_customer}"}, condition: {column: price, operator: empty}}
        - identifier: warn
          condition: {column: paid_price, operator: not_empty}
          parameters: {message: "Some articles have only a net_customer price, which is what you pay. It became their price: add a markup with the rule arithmetic."}
        # A fourth decimal shows that the point is a decimal one.
        - {identifier: regex_replace, applyTo: [price, price_factor], parameters: {pattern: '^(\d+\.\d{3})$', replace: "$10"}}
        - {identifier: arithmetic, parameters: {multiply: "{price_factor}"}}
        - {identifier: remove_field, applyTo: [paid_price, price_factor]}
    - targetPath: cost
      targetValue: ""
      processingRules:
        - {identifier: template, parameters: {template: "{net_customer}"}}
        - {identifier: regex_replace, applyTo: [cost, net_customer_factor], parameters: {pattern: '^(\d+\.\d{3})$', replace: "$10"}}
        - {identifier: template, applyTo: [net_customer_currency], parameters: {template: "{catalog_currency}"}, condition: {operator: empty}}
        - {identifier: template, parameters: {template: "{cost} {net_customer_currency}"}, condition: {operator: not_empty}}
        - {identifier: arithmetic, parameters: {multiply: "{net_customer_factor}"}}

    - sourcePath: "*_LOGISTIC_DETAILS.*_DIMENSIONS.WEIGHT"
      targetPath: weight
      optional: true
      processingRules:
        - {identifier: regex_replace, parameters: {pattern: '^(\d+\.\d{3})$', replace: "$10"}}
        - {identifier: suffix, parameters: {value: " kg"}}
    - {sourcePath: "*_FEATURES.FEATURE.FVALUE", namePath: "*_FEATURES.FEATURE.FNAME", targetPath: features, optional: true}
    - {sourcePath: "*_FEATURES.FEATURE.VARIANTS.VARIANT.FVALUE", namePath: "*_FEATURES.FEATURE.FNAME", targetPath: variant_options, optional: true}
    - sourcePath: "*_FEATURES.FEATURE.VARIANTS.VARIANT.SUPPLIER_AID_SUPPLEMENT"
      namePath: "*_FEATURES.FEATURE.VARIANTS.VORDER"
      targetPath: supplement
      optional: true
      processingRules:
        - {identifier: sort}
        - {identifier: regex_replace, parameters: {pattern: '(?m)^[^=]*=|\n', replace: ""}}
    - {sourcePath: "*_DETAILS.MANUFACTURER_NAME", targetPath: features.manufacturer, optional: true}
    - {sourcePath: ["*_DETAILS.MANUFACTURER_AID", "*_DETAILS.MANUFACTURER_PID"], targetPath: features.mpn, optional: true}
    - sourcePath: ["*_DETAILS.EAN", "*_DETAILS.INTERNATIONAL_PID[type=|ean|gtin|upc]"]
      targetPath: features.gtin
      optional: true
      processingRules: [{identifier: first}]

convertingRules:
  # A variant's number is that of its article, and its supplements in their order.
  - {identifier: template, applyTo: [article], parameters: {template: "{sku}"}, condition: {column: supplement, operator: not_empty}}
  - {identifier: template, applyTo: [sku], parameters: {template: "{sku}{supplement}"}, condition: {column: supplement, operator: not_empty}}
  - {identifier: regex_replace, applyTo: [name], parameters: {pattern: '\s+', replace: " "}}
  - {identifier: trim, applyTo: [name]}
  - {identifier: template, applyTo: [currency], parameters: {template: "{catalog_currency}"}, condition: {operator: empty}}
  - {identifier: regex_replace, applyTo: [price, cost, price_quantity], parameters: {pattern: '^(\d+\.\d{3})$', replace: "$10"}}
  - {identifier: arithmetic, applyTo: [price, cost], parameters: {divide: "{price_quantity}"}}
  - {identifier: round, applyTo: [price, cost], parameters: {decimals: 6}}
  - {identifier: remove_field, applyTo: [supplement, group_ids, mime_root, catalog_currency, price_quantity]}
  - {identifier: remove_field, applyTo: [net_list, net_list_factor, net_list_currency]}
  - {identifier: remove_field, applyTo: [nrp, nrp_factor, nrp_currency]}
  - {identifier: remove_field, applyTo: [gros_list, gros_list_factor, gros_list_currency]}
  - {identifier: remove_field, applyTo: [net_customer, net_customer_factor, net_customer_currency]}
