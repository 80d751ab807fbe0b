feeds:
  catalogue:
    source: {sourceType: folder, sourceDefinition: incoming, settleSeconds: 1}
    import: {importType: product, importBehaviour: update}
    missing: disable
  stock:
    source:
      sourceType: api
      sourceDefinition: http://127.0.0.1:18999/stock
      recordPath: items
      paging: {by: cursor, parameter: after, cursorPath: next}
      watermark: {column: changed, parameter: since, start: "2000-01-01T00:00:00Z"}
    import: {importType: stock, importBehaviour: add}
