Basics:
  email: {}
  firstname: {}
  lastname: {}
  prefix: {}
  middlename: {}
  suffix: {}
  dob: {}
  gender: {}
  taxvat: {}
Account:
  _website: {label: Website, kind: option}
  _store: {label: Store view, kind: option}
  group_id: {}
  disable_auto_group_change: {}
  created_at: {}
  password_hash: {label: Password hash}
  website_id: {internal: true}
  store_id: {internal: true}
  created_in: {internal: true}
  confirmation: {internal: true}
  updated_at: {internal: true}
  default_billing: {internal: true}
  default_shipping: {internal: true}
  rp_token: {internal: true}
  rp_token_created_at: {internal: true}
  failures_num: {internal: true}
  first_failure: {internal: true}
  lock_expires: {internal: true}
