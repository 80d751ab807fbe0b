Basics:
  path: {label: Path, kind: category, aliases: [category_path, category, categories]}
  name: {}
  description: {}
  is_active: {kind: boolean}
  include_in_menu: {kind: boolean}
  position: {}
  image: {kind: image}
  store_view_code: {label: Store view, kind: option}
Renaming and moving:
  new_name: {label: Rename to}
  new_path: {label: Move to the path}
Search engines:
  url_key: {}
  meta_title: {}
  meta_description: {}
  meta_keywords: {}
Other attributes:
  custom_layout_update: {internal: true}
  custom_layout_update_file: {internal: true}
