Basics:
  attribute_code: {label: Code, aliases: [code]}
  frontend_label: {label: Label, aliases: [label, default_frontend_label]}
  frontend_input: {label: Input type, aliases: [input]}
  options: {label: Options, aliases: [attribute_options]}
  scope: {label: Scope}
  attribute_sets: {label: Attribute sets, aliases: [sets, attribute_set_code, attribute_set]}
  attribute_group: {label: Group in the sets, aliases: [group]}
  store_view_code: {label: Store view, kind: option}
  is_required: {label: Required, kind: boolean}
  is_unique: {label: Unique, kind: boolean}
  is_wysiwyg_enabled: {label: Has the HTML editor, kind: boolean}
One option:
  option: {label: Option}
  option_label: {label: Its label in the store view, aliases: [option_store_label]}
  option_position: {label: Its place among the options, kind: number, aliases: [option_sort_order]}
  swatch: {label: Its swatch, aliases: [swatch_value]}
In the shop:
  swatch_type: {label: Swatch type}
  is_visible_on_front: {label: Shown on the product page, kind: boolean}
  used_in_product_listing: {label: Used in product lists, kind: boolean}
  is_searchable: {label: Searchable, kind: boolean}
  is_visible_in_advanced_search: {label: Shown in the advanced search, kind: boolean}
  is_filterable: {label: A filter in categories, kind: boolean}
  is_filterable_in_search: {label: A filter in search results, kind: boolean}
  position: {label: Position among the filters, kind: number}
  used_for_sort_by: {label: Used for sorting, kind: boolean}
  is_comparable: {label: Comparable, kind: boolean}
  is_html_allowed_on_front: {label: HTML is allowed, kind: boolean}
  is_used_for_promo_rules: {label: Used in price rules, kind: boolean}
In the admin panel:
  is_used_in_grid: {label: Can be a column of the grid, kind: boolean}
  is_visible_in_grid: {label: Shown in the grid, kind: boolean}
  is_filterable_in_grid: {label: A filter of the grid, kind: boolean}
