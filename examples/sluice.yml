# A shop's settings. Copy this file to the folder that you start Sluice in, or name it in SLUICE_CONFIG.
stores:
  default:
    url: https://shop.example.com
    consumerKey: ${SHOP_CONSUMER_KEY}
    consumerSecret: ${SHOP_CONSUMER_SECRET}
    accessToken: ${SHOP_ACCESS_TOKEN}
    accessTokenSecret: ${SHOP_ACCESS_TOKEN_SECRET}
    guards: {maxDeletes: 50}

feeds:
  # The PIM puts the whole catalogue on an SFTP server each night. Products that the file no longer has are disabled.
  catalogue:
    schedule: "30 2 * * *"
    timeZone: Europe/Berlin
    source:
      sourceType: sftp
      sourceDefinition: sftp://shop@pim.example.com/export
      password: ${PIM_PASSWORD}
      knownHosts: ${PIM_KNOWN_HOSTS}
      match: "catalogue_*.csv"
      pick: newest
      compressAfterDays: 2
      deleteAfterDays: 30
    import:
      importType: product
      importBehaviour: add
      imagesFileDir: https://pim.example.com/images/
      guards: {maxPriceChangePercent: 40, maxOutOfStockPercent: 10}
    missing: disable
    staleAfterHours: 26

  # Every five minutes, the quantities that have changed in the ERP's database.
  stock:
    schedule: "*/5 * * * *"
    source:
      sourceType: database
      sourceDefinition: postgresql://reader@erp.example.com/erp
      password: ${ERP_PASSWORD}
      query: select item_no as sku, on_hand as quantity, changed_at from stock where changed_at >= :watermark
      watermark: {column: changed_at, start: "2000-01-01 00:00:00"}
      # Lets the ERP have single SKUs imported at once.
      keyColumn: sku
    convertingRules:
      - {identifier: remove_field, applyTo: [changed_at]}
    import: {importType: stock, importBehaviour: update, priority: 10}
    staleAfterHours: 1

  # A supplier's net prices, marked up by 30% and ending in .99.
  supplier-prices:
    schedule: "0 6 * * mon-fri"
    timeZone: Europe/Berlin
    source:
      sourceType: https
      sourceDefinition: https://supplier.example.com/prices.xlsx
      headers: {Authorization: "Bearer ${SUPPLIER_TOKEN}"}
    convertingRules:
      - {identifier: arithmetic, applyTo: [price], parameters: {multiply: 1.3}, sort: 1}
      - {identifier: round, applyTo: [price], parameters: {ending: 0.99}, sort: 2}
    import:
      importType: product
      importBehaviour: update
      mapping:
        - {sourcePath: Article, targetPath: sku}
        - {sourcePath: Net price, targetPath: price}
      guards: {maxPriceChangePercent: 25}

reports:
  staff:
    type: email
    level: warning
    host: smtp.example.com
    user: sluice@example.com
    password: ${SMTP_PASSWORD}
    from: sluice@example.com
    to: [shop@example.com]

retentionDays: 60
