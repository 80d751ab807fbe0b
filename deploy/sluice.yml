# Feeds, reports, more stores and more tokens go here. docs/settings.md lists the keys.
reports:
  log: {type: log}
