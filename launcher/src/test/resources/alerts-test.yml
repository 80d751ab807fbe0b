rule_files: [../../../../deploy/alerts.yml]
evaluation_interval: 5m
tests:
  - interval: 5m
    input_series:
      - {series: 'sluice_feed_last_good_run_timestamp_seconds{feed="sound"}', values: "1+300x330"}
      - {series: 'sluice_feed_last_good_run_timestamp_seconds{feed="stale"}', values: "1+0x330"}
      - {series: 'sluice_feed_last_good_run_timestamp_seconds{feed="new"}', values: "0+0x330"}
      - {series: 'sluice_feed_last_run{feed="stale",status="fail"}', values: "1+0x330"}
      - {series: 'sluice_feed_last_run{feed="sound",status="fail"}', values: "1 1 0+0x328"}
      - {series: 'sluice_store_imports{store="outlet",status="paused"}', values: "1+0x330"}
      - {series: 'sluice_store_imports{store="default",status="waiting"}', values: "1+0x6 0+0x323"}
      - {series: 'sluice_nodes{role="exchange"}', values: "0+0x6 1+0x323"}
      - {series: 'up{job="sluice",instance="a"}', values: "0+0x6 1+0x323"}
    promql_expr_test:
      - expr: count by (alertname, feed, store) (ALERTS{alertstate="firing"})
        eval_time: 20m
        exp_samples:
          - {labels: '{alertname="SluiceGatewayDown"}', value: 1}
          - {labels: '{alertname="SluiceRoleMissing"}', value: 1}
          - {labels: '{alertname="SluiceImportWaiting",store="default"}', value: 1}
      - expr: count by (alertname, feed, store) (ALERTS{alertstate="firing"})
        eval_time: 27h
        exp_samples:
          - {labels: '{alertname="SluiceFeedStale",feed="stale"}', value: 1}
          - {labels: '{alertname="SluiceFeedFailing",feed="stale"}', value: 1}
          - {labels: '{alertname="SluiceFeedNeverGood",feed="new"}', value: 1}
          - {labels: '{alertname="SluiceImportHeld",store="outlet"}', value: 1}
