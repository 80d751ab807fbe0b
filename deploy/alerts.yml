# Example alerts for Prometheus. They assume that the scrape job is named sluice, and that feeds run at least once a day.
groups:
  - name: sluice
    rules:
      - alert: SluiceGatewayDown
        expr: up{job="sluice"} == 0
        for: 5m
        annotations:
          summary: "The gateway {{ $labels.instance }} or its ledger does not answer."

      - alert: SluiceRoleMissing
        expr: max by (role) (sluice_nodes) == 0
        for: 5m
        annotations:
          summary: "No node has the role {{ $labels.role }}, so imports wait."

      - alert: SluiceFeedStale
        expr: time() - (max by (feed) (sluice_feed_last_good_run_timestamp_seconds) > 0) > 26 * 3600
        annotations:
          summary: "The feed {{ $labels.feed }} has had no good run for more than a day."

      - alert: SluiceFeedNeverGood
        expr: max by (feed) (sluice_feed_last_good_run_timestamp_seconds) == 0
        for: 26h
        annotations:
          summary: "The feed {{ $labels.feed }} has never had a good run."

      - alert: SluiceFeedFailing
        expr: max by (feed) (sluice_feed_last_run{status="fail"}) == 1
        for: 30m
        annotations:
          summary: "The last run of the feed {{ $labels.feed }} failed, or has rows that failed."

      - alert: SluiceImportWaiting
        expr: max by (store) (sluice_store_imports{status="waiting"}) > 0
        for: 15m
        annotations:
          summary: "An import into {{ $labels.store }} waits for the store or a node. Its status says why."

      - alert: SluiceImportHeld
        expr: max by (store, status) (sluice_store_imports{status=~"awaiting_approval|paused"}) > 0
        for: 4h
        annotations:
          summary: "An import into {{ $labels.store }} has been {{ $labels.status }} for hours."
