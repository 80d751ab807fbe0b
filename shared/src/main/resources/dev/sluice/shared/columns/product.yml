Basics:
  sku: {label: SKU}
  name: {}
  description: {}
  short_description: {}
  product_online: {kind: boolean, aliases: [status]}
  visibility: {}
  product_type: {label: Product type, kind: option}
  attribute_set_code: {label: Attribute set, kind: option}
  weight: {}
  weight_unit: {label: Unit of weight}
  new_from_date: {aliases: [news_from_date]}
  new_to_date: {aliases: [news_to_date]}
  new_sku: {label: Rename the SKU to}
Prices:
  price: {}
  special_price: {}
  special_price_from_date: {aliases: [special_from_date]}
  special_price_to_date: {aliases: [special_to_date]}
  cost: {}
  msrp_price: {aliases: [msrp]}
  msrp_display_actual_price_type: {internal: true}
  tax_class_name: {aliases: [tax_class_id]}
  currency: {label: Currency of the prices, aliases: [currency_code, currencyid, price_currency, price.currency]}
Stock:
  qty: {label: Quantity, kind: number}
  is_in_stock: {label: In stock, kind: boolean}
  manage_stock: {label: Manage stock, kind: boolean}
  allow_backorders: {label: Backorders, aliases: [backorders]}
  out_of_stock_qty: {label: Out of stock at, kind: number, aliases: [min_qty]}
  notify_on_stock_below: {label: Notify of a quantity below, kind: number, aliases: [notify_stock_qty]}
  min_cart_qty: {label: Least quantity in a cart, kind: number, aliases: [min_sale_qty]}
  max_cart_qty: {label: Most quantity in a cart, kind: number, aliases: [max_sale_qty]}
  enable_qty_increments: {label: Sell in steps, kind: boolean}
  qty_increments: {label: Step of the quantity, kind: number}
  is_qty_decimal: {label: Quantity has decimals, kind: boolean}
  use_config_manage_stock: {label: Use the store's setting for managing stock, kind: boolean, internal: true}
  use_config_backorders: {label: Use the store's setting for backorders, kind: boolean, internal: true}
  use_config_min_qty: {label: Use the store's setting for out of stock at, kind: boolean, internal: true}
  use_config_notify_stock_qty: {label: Use the store's setting for notifying, kind: boolean, internal: true}
  use_config_min_sale_qty: {label: Use the store's least quantity, kind: boolean, internal: true}
  use_config_max_sale_qty: {label: Use the store's most quantity, kind: boolean, internal: true}
  use_config_enable_qty_inc: {label: Use the store's setting for selling in steps, kind: boolean, internal: true}
  use_config_qty_increments: {label: Use the store's step, kind: boolean, internal: true}
Images:
  base_image: {label: Main image, kind: image, aliases: [image]}
  additional_images: {label: More images, kind: image}
  small_image: {label: Small image, kind: image}
  thumbnail_image: {label: Thumbnail, kind: image, aliases: [thumbnail]}
  swatch_image: {label: Swatch image, kind: image}
  base_image_label: {label: Caption of the main image, aliases: [image_label]}
  additional_image_labels: {label: Captions of more images}
  small_image_label: {label: Caption of the small image}
  thumbnail_image_label: {label: Caption of the thumbnail, aliases: [thumbnail_label]}
  swatch_image_label: {label: Caption of the swatch image}
  hide_from_product_page: {label: Hidden images, kind: image}
Videos:
  video_url: {label: URL of a video}
  video_image: {label: Preview image of the video, kind: image}
  video_title: {label: Title of the video}
  video_description: {label: Description of the video}
  videos: {label: "Several videos, as url=…,image=…"}
Categories and websites:
  categories: {label: Categories, kind: category}
  categories_position: {label: Positions in the categories, aliases: [category_positions]}
  product_websites: {label: Websites, kind: options}
  store_view_code: {label: Store view, kind: option}
Search engines:
  url_key: {}
  meta_title: {}
  meta_description: {}
  meta_keywords: {aliases: [meta_keyword]}
Variants and links:
  configurable_variations: {label: Variants of a configurable}
  configurable_variation_labels: {label: Labels of what variants differ by}
  variant_options: {label: "What a variant differs by, as name=value"}
  related_skus: {label: Related products}
  crosssell_skus: {label: Cross-sells}
  upsell_skus: {label: Up-sells}
  associated_skus: {label: Parts of a grouped product}
  custom_options: {label: Customisable options}
Bundles and downloads:
  bundle_values: {label: Options of a bundle}
  bundle_price_type: {kind: text, aliases: [price_type]}
  bundle_sku_type: {kind: text, aliases: [sku_type]}
  bundle_weight_type: {kind: text, aliases: [weight_type]}
  bundle_price_view: {aliases: [price_view]}
  bundle_shipment_type: {aliases: [shipment_type]}
  downloadable_links: {label: Downloads}
  downloadable_samples: {label: Samples of downloads}
  links_title: {}
  samples_title: {}
  links_purchased_separately: {kind: boolean}
Other attributes:
  country_of_manufacture: {}
  gift_message_available: {}
  page_layout: {}
  additional_attributes: {label: "Several attributes, as code=value"}
  features: {label: "Features, as name=value"}
  display_product_options_in: {internal: true, aliases: [options_container]}
  custom_design: {internal: true}
  custom_design_from: {internal: true}
  custom_design_to: {internal: true}
  custom_layout: {internal: true}
  custom_layout_update: {internal: true}
  custom_layout_update_file: {internal: true}
