Redirect:
  request_path: {label: Old address}
  target_path: {label: New address}
  redirect_type: {label: 301 or 302}
  store_view_code: {label: Store view, kind: option}
