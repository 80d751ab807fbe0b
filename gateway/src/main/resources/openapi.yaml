openapi: 3.1.0
info: {title: Sluice, version: "1"}
security: [{token: []}]
paths:
  /V1/import/csv:
    post: {operationId: startImport}
  /V1/import/source:
    post: {operationId: uploadSource}
  /V1/import/{uuid}:
    get: {operationId: getImport}
  /V1/import/{uuid}/operations:
    get: {operationId: listRows}
  /V1/import/{uuid}/failures:
    get: {operationId: listFailures}
  /V1/cluster:
    get: {operationId: getCluster}
  /metrics:
    get: {operationId: getMetrics}
  /health/ready:
    get: {operationId: getReadiness, security: []}
components:
  securitySchemes:
    token: {type: http, scheme: bearer}
