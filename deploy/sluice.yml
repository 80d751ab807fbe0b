# Put reports here, and any feeds, stores and tokens that should be read-only in the console.
# docs/settings.md lists the keys.
reports:
  log: {type: log}
