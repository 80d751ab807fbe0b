# Reports go here, and any feeds, stores and tokens that the console should only show. docs/settings.md lists the keys.
reports:
  log: {type: log}
