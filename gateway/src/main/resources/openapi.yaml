openapi: 3.1.0
info:
  title: Sluice
  version: "1"
  license: {name: Apache-2.0, identifier: Apache-2.0}
  description: >
    Imports data into Magento 2. Every route also answers under /rest. Requests may spell keys in
    camelCase or snake_case, and give a number as a text. Live status is at /eventbus, in the
    protocol of the Vert.x event-bus bridge.
security: [{token: []}]
tags: [{name: Imports}, {name: Rows}, {name: Changes}, {name: Profiles}, {name: Feeds}, {name: Stored sources}, {name: Stores}, {name: People}, {name: System}]

# The gateway makes its routes from these paths, and tries them in this order.
paths:
  /V1/import/csv:
    post:
      operationId: startImport
      tags: [Imports]
      summary: Start an import
      description: The same uuid with the same request gives the same import, and with another request 409.
      parameters: [{$ref: "#/components/parameters/wait"}]
      requestBody: {$ref: "#/components/requestBodies/Import"}
      responses:
        "200":
          description: The import's uuid, or with `wait` its whole status.
          content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}
        default: {$ref: "#/components/responses/Error"}
  /V1/import/sample:
    post:
      operationId: sampleSource
      tags: [Imports]
      summary: Show a source's first 20 rows as a request would read them, and import nothing
      requestBody: {$ref: "#/components/requestBodies/Import"}
      responses:
        "200":
          description: >-
            `{format, header, rows, import_type, preset, columns, converted, warnings, problem}`: the rows as they came and after
            the rules, and what would stop the import. `targets` lists the columns that the type `target_type` takes, and
            `target_details` those to offer, as `{code, label, group, kind, options, aliases, view_labels}`. `suggestions` has a
            target for some of the source's columns. `match_by` and `vary_by` list the shop's own attributes that can find a
            product, and that variants can differ by. `profile` is the one that was last used for such a header, and
            `new_columns` and `gone_columns` are what differs from it.
        default: {$ref: "#/components/responses/Error"}
  /V1/import/values:
    post:
      operationId: listValues
      tags: [Imports]
      summary: List the distinct values of one column of a whole source, and import nothing
      description: Takes an import's request with one more key, `column`, which names a column after the mapping and rules.
      requestBody: {$ref: "#/components/requestBodies/Import"}
      responses:
        "200": {description: "`{items: [{value, count, known, suggestion}], choices, truncated}`: up to 1,000 values, the most frequent first, and the store's options or category paths."}
        default: {$ref: "#/components/responses/Error"}
  /V1/rules:
    get:
      operationId: listRules
      tags: [Imports]
      summary: Describe each rule and its parameters
      responses:
        "200": {description: "`{items: [{identifier, label, help, needs_condition, takes_condition, parameters}]}`. A parameter is `{name, label, kind, required, example, choices}`. `parameters` is null for a plugin's rule that does not describe itself."}
        default: {$ref: "#/components/responses/Error"}
  /V1/imports:
    get:
      operationId: listImports
      tags: [Imports]
      summary: List imports, newest first
      parameters:
        - {name: status, in: query, schema: {enum: [running, completed, fail]}}
        - {name: store, in: query, schema: {type: string}}
        - {name: feed, in: query, schema: {type: string}}
        - {name: from, in: query, description: "Made at this time or later. It needs an offset.", schema: {type: string, format: date-time}}
        - {name: to, in: query, description: Made at this time or earlier., schema: {type: string, format: date-time}}
        - {name: user, in: query, description: As user_id has it., schema: {type: string}}
        - {name: sku, in: query, description: "A part of any row's key, in any letter case.", schema: {type: string}}
        - {name: name, in: query, description: A part of the import's name., schema: {type: string}}
        - {name: kind, in: query, description: "A scheduled one waits for its start or its timed undo.", schema: {enum: [import, preview, undo, scheduled]}}
        - {name: pageSize, in: query, schema: {type: integer, default: 20, maximum: 200}}
        - {name: currentPage, in: query, schema: {type: integer, default: 1}}
        - {$ref: "#/components/parameters/after"}
      responses:
        "200":
          description: A page of statuses.
          content:
            application/json:
              schema:
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Status"}}
                  total_count: {type: integer}
        default: {$ref: "#/components/responses/Error"}
  /V1/imports/filters:
    get:
      operationId: listImportFilters
      tags: [Imports]
      summary: List the stores, feeds and users of the imports that the caller may see
      responses:
        "200": {description: "`{stores, feeds, users}`"}
        default: {$ref: "#/components/responses/Error"}

  /V1/import/source:
    post:
      operationId: uploadSource
      tags: [Stored sources]
      summary: Store a file
      description: Takes the file as the body or in a form, or a description of where to copy it from.
      parameters: [{name: name, in: query, description: "The file's name, which its imports get. A form gives its own.", schema: {type: string}}, {name: singleUse, in: query, description: "If the file holds passwords' hashes, delete it once an import of it has ended.", schema: {type: boolean, default: false}}]
      requestBody:
        required: true
        content:
          application/octet-stream: {schema: {type: string, format: binary}}
          multipart/form-data: {schema: {type: object, properties: {file: {type: string, format: binary}}}}
          application/json: {schema: {type: object, properties: {source: {$ref: "#/components/schemas/Source"}}}}
      responses:
        "200":
          description: The filename works as a `local_file` or an `imageArchive` on every node.
          content: {application/json: {schema: {properties: {filename: {type: string}, uuid: {type: string}}}}}
        default: {$ref: "#/components/responses/Error"}
  /V1/import/source/csv:
    post:
      operationId: uploadCsv
      tags: [Stored sources]
      summary: Store a source with its format
      requestBody: {$ref: "#/components/requestBodies/StoredSource"}
      responses:
        "200": {$ref: "#/components/responses/StoredSource"}
        default: {$ref: "#/components/responses/Error"}
  /V1/import/source/csv/partial:
    post:
      operationId: uploadPiece
      tags: [Stored sources]
      summary: Store one piece of a base64 source
      description: Pieces may come in any order, twice, or at once. The last one joins them and checks the hash.
      requestBody: {$ref: "#/components/requestBodies/StoredSource"}
      responses:
        "200": {$ref: "#/components/responses/StoredSource"}
        default: {$ref: "#/components/responses/Error"}
  /V1/import/source/csv/{uuid}:
    parameters: [{$ref: "#/components/parameters/uuid"}]
    put:
      operationId: changeFormat
      tags: [Stored sources]
      summary: Replace a stored source's format
      requestBody: {$ref: "#/components/requestBodies/StoredSource"}
      responses:
        "200": {$ref: "#/components/responses/StoredSource"}
        default: {$ref: "#/components/responses/Error"}
  /V1/import/source/{uuid}:
    parameters: [{$ref: "#/components/parameters/uuid"}]
    delete:
      operationId: deleteSource
      tags: [Stored sources]
      summary: Delete a stored source
      responses:
        "200": {description: "`true`. While an import reads the source, the answer is 409."}
        default: {$ref: "#/components/responses/Error"}
  /V1/import/sources:
    get:
      operationId: listSources
      tags: [Stored sources]
      summary: Search the stored sources
      parameters:
        - name: searchCriteria
          in: query
          style: deepObject
          description: Magento's filter_groups, sortOrders, pageSize and currentPage, on uuid, status, source_type, user_id, filename, size and created_at.
          schema: {type: object}
      responses:
        "200": {description: "`{sources, search_criteria, total_count}`"}
        default: {$ref: "#/components/responses/Error"}
  /V1/import/start/{uuid}:
    parameters: [{$ref: "#/components/parameters/uuid"}, {$ref: "#/components/parameters/wait"}]
    post:
      operationId: startStoredSource
      tags: [Stored sources]
      summary: Import a stored source
      description: "`importConfig` also takes import_strategy, import_image_archive and import_images_file_dir for the keys of like name."
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, properties: {importConfig: {$ref: "#/components/schemas/Options"}}}
            example: {importConfig: {import_type: product, import_strategy: add}}
      responses:
        "200": {$ref: "#/components/responses/Status"}
        default: {$ref: "#/components/responses/Error"}

  /V1/import/operation/{uuid}:
    parameters: [{$ref: "#/components/parameters/uuid"}]
    get:
      operationId: getRow
      tags: [Rows]
      summary: Get one row, in `items`, with its import's status
      responses:
        "200": {$ref: "#/components/responses/Rows"}
        default: {$ref: "#/components/responses/Error"}
  /V1/import/operation-id/{uuid}:
    parameters: [{$ref: "#/components/parameters/uuid"}]
    put:
      operationId: correctRow
      tags: [Rows]
      summary: Correct a failed row, and send it again
      description: Columns that are left out keep their cells, and new ones may be added.
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [serialized_data], properties: {serialized_data: {type: string}}}
            example: {serialized_data: '{"price": "12.50"}'}
      responses:
        "200": {description: "`[]`"}
        default: {$ref: "#/components/responses/Error"}
  /V1/import/{uuid}:
    parameters: [{$ref: "#/components/parameters/uuid"}, {$ref: "#/components/parameters/wait"}]
    get:
      operationId: getImport
      tags: [Imports]
      summary: Get an import's status
      responses:
        "200": {$ref: "#/components/responses/Status"}
        default: {$ref: "#/components/responses/Error"}
  /V1/import/{uuid}/operations:
    parameters: [{$ref: "#/components/parameters/uuid"}]
    get:
      operationId: listRows
      tags: [Rows]
      summary: List an import's rows, in file order
      parameters:
        - {name: status, in: query, schema: {$ref: "#/components/schemas/RowStatus"}}
        - {name: key, in: query, description: "A SKU or an e-mail address, in any letter case.", schema: {type: string}}
        - {name: keyPart, in: query, description: "A part of the key, in any letter case.", schema: {type: string}}
        - {name: changed, in: query, description: Only rows with changes., schema: {type: boolean}}
        - {name: search, in: query, description: "Only rows with changes, whose key or changes hold this text.", schema: {type: string}}
        - {name: cause, in: query, description: "Only rows that failed for this cause, as /failures names it.", schema: {type: string}}
        - {name: pageSize, in: query, schema: {type: integer, default: 100, maximum: 1000}}
        - {$ref: "#/components/parameters/after"}
      responses:
        "200": {$ref: "#/components/responses/Rows"}
        default: {$ref: "#/components/responses/Error"}
  /V1/import/{uuid}/unplaced:
    parameters: [{$ref: "#/components/parameters/uuid"}]
    get:
      operationId: listUnplaced
      tags: [Rows]
      summary: List the values that a lookup's table or the store had no place for
      responses:
        "200": {description: "`{items: [{cause, column, value, rows}]}`, up to 10,000."}
        default: {$ref: "#/components/responses/Error"}
  /V1/import/{uuid}/failures:
    parameters: [{$ref: "#/components/parameters/uuid"}]
    get:
      operationId: listFailures
      tags: [Rows]
      summary: Count the failed rows by cause
      responses:
        "200": {description: "`{causes: [{cause, count, error_code, example, column, values: [{value, count, suggestion}], fixes}]}`, the commonest first, each with up to 50 values."}
        default: {$ref: "#/components/responses/Error"}
  /V1/import/{uuid}/fix:
    parameters: [{$ref: "#/components/parameters/uuid"}, {$ref: "#/components/parameters/wait"}]
    post:
      operationId: fixRows
      tags: [Rows]
      summary: Replace a value in all rows of a cause, create its option, or skip them
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [cause, action]
              properties:
                cause: {type: string, description: As /failures names it.}
                action: {enum: [replace, create_option, skip]}
                value: {type: string, description: "Only the rows with this value. Empty text is a blank cell. The action replace needs it."}
                with: {type: string, description: What replace puts in its place.}
                profile: {type: string, description: A profile that is to do the same to later files.}
      responses:
        "200": {description: "The status, with `fixed`, the number of rows, and `remember`: the `convertingRules` to append or the keys of `import` to set for later files, or null. `not_remembered` says why a given profile did not take it."}
        default: {$ref: "#/components/responses/Error"}
  /V1/import/{uuid}/failed.csv:
    parameters: [{$ref: "#/components/parameters/uuid"}]
    get:
      operationId: getFailedCsv
      tags: [Rows]
      summary: Download the failed rows as they came, with _line and _error
      responses:
        "200": {description: A file that imports again as it is., content: {text/csv: {}}}
        default: {$ref: "#/components/responses/Error"}
  /V1/import/{uuid}/retry:
    parameters: [{$ref: "#/components/parameters/uuid"}, {$ref: "#/components/parameters/wait"}]
    post:
      operationId: retryImport
      tags: [Imports]
      summary: Send the failed rows again, and those that a stopped import did not get to
      responses:
        "200": {$ref: "#/components/responses/Status"}
        default: {$ref: "#/components/responses/Error"}
  /V1/import/{uuid}/pause:
    parameters: [{$ref: "#/components/parameters/uuid"}, {$ref: "#/components/parameters/wait"}]
    post:
      operationId: pauseImport
      tags: [Imports]
      summary: Hold an import's writes. The answer waits up to 10 s for that to take hold
      responses:
        "200": {$ref: "#/components/responses/Status"}
        default: {$ref: "#/components/responses/Error"}
  /V1/import/{uuid}/resume:
    parameters: [{$ref: "#/components/parameters/uuid"}, {$ref: "#/components/parameters/wait"}]
    post:
      operationId: resumeImport
      tags: [Imports]
      summary: Go on with a paused import
      responses:
        "200": {$ref: "#/components/responses/Status"}
        default: {$ref: "#/components/responses/Error"}
  /V1/import/{uuid}/cancel:
    parameters: [{$ref: "#/components/parameters/uuid"}, {$ref: "#/components/parameters/wait"}]
    post:
      operationId: cancelImport
      tags: [Imports]
      summary: End an import. The answer waits up to 10 s for that to take hold
      responses:
        "200": {$ref: "#/components/responses/Status"}
        default: {$ref: "#/components/responses/Error"}

  /V1/import/{uuid}/summary:
    parameters: [{$ref: "#/components/parameters/uuid"}]
    get:
      operationId: getSummary
      tags: [Changes]
      summary: Count what an import has changed, or what a preview or a waiting import would
      responses:
        "200": {description: "`{creates, updates, deletes, updates_by_field, largest_price_moves: [{line, key, field, from, to, percent}]}`"}
        default: {$ref: "#/components/responses/Error"}
  /V1/import/{uuid}/approve:
    parameters: [{$ref: "#/components/parameters/uuid"}, {$ref: "#/components/parameters/wait"}]
    post:
      operationId: approveImport
      tags: [Changes]
      summary: Let an import that awaits approval write
      responses:
        "200": {$ref: "#/components/responses/Status"}
        default: {$ref: "#/components/responses/Error"}
  /V1/import/{uuid}/undo:
    parameters: [{$ref: "#/components/parameters/uuid"}]
    get:
      operationId: getUndoLimits
      tags: [Changes]
      summary: Ask what an undo could not bring back
      responses:
        "200": {description: "`{warnings, fields}`, with the fields that an undo can be limited to. If the import cannot be undone, a 409 says why."}
        default: {$ref: "#/components/responses/Error"}
    post:
      operationId: undoImport
      tags: [Changes]
      summary: Start an import that puts the earlier values back
      parameters:
        - {$ref: "#/components/parameters/wait"}
        - {name: check, in: query, description: "Only checks the body and answers `{warnings}`. Nothing starts.", schema: {type: boolean}}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                uuid: {type: string}
                mode: {$ref: "#/components/schemas/Mode"}
                guards: {$ref: "#/components/schemas/Guards"}
                keys: {type: array, minItems: 1, maxItems: 10000, items: {type: string}, description: Puts back only these SKUs or other keys.}
                fields: {type: array, minItems: 1, items: {type: string}, description: "Puts back only these fields, and deletes no product."}
            example: {mode: preview}
      responses:
        "200": {description: "`{uuid, warnings}` of the new import, or with `wait` its whole status."}
        default: {$ref: "#/components/responses/Error"}
  /V1/import/{uuid}/undo-at:
    parameters: [{$ref: "#/components/parameters/uuid"}]
    put:
      operationId: setUndoTime
      tags: [Changes]
      summary: Set or move the time at which an import is taken back
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [undoAt], properties: {undoAt: {type: string, format: date-time}}}
      responses:
        "200": {$ref: "#/components/responses/Status"}
        default: {$ref: "#/components/responses/Error"}
    delete:
      operationId: callOffUndo
      tags: [Changes]
      summary: Call off an import's timed undo. Once that undo is made, the answer is 409
      responses:
        "200": {$ref: "#/components/responses/Status"}
        default: {$ref: "#/components/responses/Error"}
  /V1/history:
    get:
      operationId: getHistory
      tags: [Changes]
      summary: List the imports that changed a SKU, newest first
      parameters:
        - {name: sku, in: query, required: true, description: "In any letter case. Also an e-mail address or a category's path.", schema: {type: string}}
        - {name: store, in: query, schema: {type: string}}
        - {name: pageSize, in: query, schema: {type: integer, default: 100, maximum: 1000}}
        - {$ref: "#/components/parameters/after"}
      responses:
        "200": {description: "`{items: [{uuid, name, undoes, approved_by, store, entity_type, user_id, time, changes}]}`"}
        default: {$ref: "#/components/responses/Error"}
  /V1/history/keys:
    get:
      operationId: listChangedKeys
      tags: [Changes]
      summary: Find the keys that imports have changed, by a part
      parameters: [{name: search, in: query, description: In any letter case., schema: {type: string}}]
      responses:
        "200": {description: "`{items: [key]}`, at most 50, from the newest imports."}
        default: {$ref: "#/components/responses/Error"}

  /V1/profiles:
    get:
      operationId: listProfiles
      tags: [Profiles]
      summary: List the saved set-ups
      responses:
        "200": {description: "`{items}`, each as below"}
        default: {$ref: "#/components/responses/Error"}
  /V1/profiles/{name}:
    parameters: [{$ref: "#/components/parameters/profile"}]
    get:
      operationId: getProfile
      tags: [Profiles]
      summary: Read one
      responses:
        "200": {description: "Its settings in snake_case, each secret as `(hidden)`, with `name`, `version`, `saved_by`, `saved_at` and `paused`."}
        default: {$ref: "#/components/responses/Error"}
    put:
      operationId: putProfile
      tags: [Profiles]
      summary: Save one as a new version
      parameters: [{name: ifVersion, in: query, description: "A 409 unless this is the current version; 0 for a new profile.", schema: {type: integer}}]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                format: {type: object, description: As in a request.}
                convertingRules: {type: array, items: {$ref: "#/components/schemas/Rule"}}
                import: {type: object, description: As in a request.}
                header: {type: array, items: {type: string}, description: The columns of a file that it is to be offered for.}
                source: {type: object, description: "Makes it a feed. A secret sent as `(hidden)` keeps the saved one, unless the address has changed."}
                schedule: {type: string, description: A cron expression.}
                timeZone: {type: string}
                missing: {enum: [disable, out_of_stock]}
                staleAfterHours: {type: number}
      responses:
        "200": {description: "The profile. Only an admin may give or change a source."}
        default: {$ref: "#/components/responses/Error"}
    delete:
      operationId: deleteProfile
      tags: [Profiles]
      summary: Delete one, with its versions
      responses:
        "200": {description: "`true`. Only an admin may delete a feed."}
        default: {$ref: "#/components/responses/Error"}
  /V1/profiles/{name}/versions:
    parameters: [{$ref: "#/components/parameters/profile"}]
    get:
      operationId: listProfileVersions
      tags: [Profiles]
      summary: List its versions, newest first
      parameters:
        - {name: pageSize, in: query, schema: {type: integer, default: 20, maximum: 200}}
        - {name: after, in: query, description: The last version of the page before., schema: {type: integer}}
      responses:
        "200": {description: "`{items}`. To restore one, send it back with PUT."}
        default: {$ref: "#/components/responses/Error"}
  /V1/profiles/{name}/yaml:
    parameters: [{$ref: "#/components/parameters/profile"}]
    get:
      operationId: getProfileYaml
      tags: [Profiles]
      summary: Export it
      responses:
        "200": {description: "A request file, or for a feed its part of sluice.yml, with a variable for each secret."}
        default: {$ref: "#/components/responses/Error"}
  /V1/profiles/{name}/test:
    parameters: [{$ref: "#/components/parameters/profile"}]
    post:
      operationId: testSource
      tags: [Profiles]
      summary: Try a source, saved or not, without importing
      requestBody: {content: {application/json: {schema: {type: object, properties: {source: {type: object}}}}}}
      responses:
        "200": {description: "`{ok, message, sample}`. `sample` names a copy of what the source has, as a `local_file`."}
        default: {$ref: "#/components/responses/Error"}
  /V1/import/{uuid}/setup:
    parameters: [{$ref: "#/components/parameters/uuid"}]
    get:
      operationId: getSetup
      tags: [Profiles]
      summary: Read an import's set-up, to use it with another file
      responses:
        "200": {description: "`{format, converting_rules, import, profile}`"}
        default: {$ref: "#/components/responses/Error"}

  /V1/schedule:
    get:
      operationId: describeSchedule
      tags: [Feeds]
      summary: Say a cron expression in words
      parameters:
        - {name: schedule, in: query, required: true, schema: {type: string}}
        - {name: timeZone, in: query, schema: {type: string, default: UTC}}
      responses:
        "200": {description: "`{words, next_runs}`"}
        default: {$ref: "#/components/responses/Error"}
  /V1/feeds:
    get:
      operationId: listFeeds
      tags: [Feeds]
      summary: List the feeds of sluice.yml and of profiles
      responses:
        "200": {description: "`{items: [{name, store, editable, paused, problem, schedule, schedule_words, time_zone, next_run, next_try, running, waiting: {until, reason}, takes_keys, open_change_sets, last_run: {time, status, message, imports}, last_good_run, watermark, has_files, settings}]}`"}
        default: {$ref: "#/components/responses/Error"}
  /V1/feeds/{name}/run:
    parameters: [{$ref: "#/components/parameters/feed"}]
    post:
      operationId: runFeed
      tags: [Feeds]
      summary: Fetch now, and start an import of whatever is new, or of some records
      description: With `keys` the call is a change set. It is stored before the answer, and merged into the next run if one is under way.
      parameters:
        - {name: force, in: query, description: "Also imports the same content, and reads from the watermark's start. Runs a change set even while the feed is paused.", schema: {type: boolean}}
        - {name: wait, in: query, description: "For a change set, holds the answer for up to so many seconds, until it ends or is held up.", schema: {type: integer}}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                keys: {type: array, minItems: 1, maxItems: 10000, items: {type: [string, integer], maxLength: 255}}
                callbackUrl: {type: string, description: Gets a signed report with the outcome of each key.}
                uuid: {type: string, maxLength: 255, description: The same call with the same uuid is stored once.}
      responses:
        "200":
          description: "`{imports, message}`. While the last run goes on the answer is 409, and if the source fails 502. A change set gets neither, and is answered with its status."
          content: {application/json: {schema: {$ref: "#/components/schemas/ChangeSet"}}}
        default: {$ref: "#/components/responses/Error"}
  /V1/feeds/{name}/change-sets/{uuid}:
    parameters:
      - {$ref: "#/components/parameters/feed"}
      - {name: uuid, in: path, required: true, schema: {type: string}}
    get:
      operationId: getChangeSet
      tags: [Feeds]
      summary: See how a change set stands
      parameters: [{name: wait, in: query, description: "Holds the answer for up to so many seconds, until it ends or is held up.", schema: {type: integer}}]
      responses:
        "200": {description: Its status., content: {application/json: {schema: {$ref: "#/components/schemas/ChangeSet"}}}}
        default: {$ref: "#/components/responses/Error"}
  /V1/feeds/{name}/pause:
    parameters: [{$ref: "#/components/parameters/feed"}]
    post:
      operationId: pauseFeed
      tags: [Feeds]
      summary: Stop its schedule
      responses:
        "200": {description: "The feed. It can still be run by hand. One of sluice.yml gets a 409."}
        default: {$ref: "#/components/responses/Error"}
  /V1/feeds/{name}/resume:
    parameters: [{$ref: "#/components/parameters/feed"}]
    post:
      operationId: resumeFeed
      tags: [Feeds]
      summary: Go on from its next time
      responses:
        "200": {description: "The feed."}
        default: {$ref: "#/components/responses/Error"}
  /V1/feeds/{name}/files:
    parameters: [{$ref: "#/components/parameters/feed"}]
    get:
      operationId: listFeedFiles
      tags: [Feeds]
      summary: List a folder's waiting files, and then the newest that were put away, up to 500
      responses:
        "200": {description: "`{items: [{area, name, left_in_place, size, time}]}`"}
        default: {$ref: "#/components/responses/Error"}
  /V1/feeds/{name}/files/{area}/{file}:
    parameters:
      - {$ref: "#/components/parameters/feed"}
      - {name: area, in: path, required: true, schema: {enum: [waiting, archived, failed]}}
      - {name: file, in: path, required: true, schema: {type: string}}
    get:
      operationId: getFeedFile
      tags: [Feeds]
      summary: Download one of them
      responses:
        "200": {description: The file., content: {application/octet-stream: {}}}
        default: {$ref: "#/components/responses/Error"}
    delete:
      operationId: deleteFeedFile
      tags: [Feeds]
      summary: Delete one of them
      responses:
        "200": {description: "`true`"}
        default: {$ref: "#/components/responses/Error"}

  /V1/stores:
    get:
      operationId: listStores
      tags: [Stores]
      summary: List the stores that the caller may use
      responses:
        "200": {description: "`{items: [{name, origin, editable, url, reachable, problem, settings}]}`. An origin is settings, console or sandbox. `reachable` says that an exchange node takes work for it. Only admins get `settings`."}
        default: {$ref: "#/components/responses/Error"}
  /V1/stores/{store}:
    parameters: [{$ref: "#/components/parameters/store"}]
    put:
      operationId: putStore
      tags: [Stores]
      summary: Connect a store, or change it
      description: For admins. A store from a node's settings gets a 409, and so does a new address while imports into the store are open.
      parameters: [{$ref: "#/components/parameters/new"}]
      requestBody: {$ref: "#/components/requestBodies/Store"}
      responses:
        "200": {description: "The store, as in the list. The exchange nodes have it by then."}
        default: {$ref: "#/components/responses/Error"}
    delete:
      operationId: deleteStore
      tags: [Stores]
      summary: Delete a store
      description: For admins. It is a 409 while imports into the store are open, or profiles or feeds use it.
      responses:
        "200": {description: "`{name}`"}
        default: {$ref: "#/components/responses/Error"}
  /V1/stores/{store}/doctor:
    parameters: [{$ref: "#/components/parameters/store"}]
    get:
      operationId: checkStore
      tags: [Stores]
      summary: Check a store
      responses:
        "200": {description: "`{store, findings: [{check, level, message}]}`. A level is ok, warning or fault."}
        default: {$ref: "#/components/responses/Error"}
    post:
      operationId: tryStore
      tags: [Stores]
      summary: Check settings that are not saved
      description: For admins.
      requestBody: {$ref: "#/components/requestBodies/Store"}
      responses:
        "200": {description: "As for GET."}
        default: {$ref: "#/components/responses/Error"}
  /V1/stores/{store}/explain:
    parameters: [{$ref: "#/components/parameters/store"}]
    get:
      operationId: explainProduct
      tags: [Stores]
      summary: Tell whether shoppers can find and buy a product, and if not, why
      parameters: [{name: sku, in: query, required: true, schema: {type: string}}]
      responses:
        "200": {description: "`{sku, type, websites: [{website, findable, buyable, reasons: [{cause, message}]}], notes}`. A cause is not_on_website, disabled, no_stock, no_salable_variant, not_visible, no_active_category or index_behind."}
        default: {$ref: "#/components/responses/Error"}
  /V1/stores/{store}/kept:
    parameters: [{$ref: "#/components/parameters/store"}]
    get:
      operationId: listKept
      tags: [Stores]
      summary: List the values that were edited in the store, and that keepEdits has left alone
      parameters:
        - {name: sku, in: query, schema: {type: string}}
        - {name: after, in: query, description: The last SKU of the page before., schema: {type: string}}
        - {name: pageSize, in: query, description: How many products., schema: {type: integer, default: 100, maximum: 1000}}
      responses:
        "200": {description: "`{items: [{sku, field, store_view, in_store, in_file}]}`"}
        default: {$ref: "#/components/responses/Error"}
  /V1/stores/{store}/kept/release:
    parameters: [{$ref: "#/components/parameters/store"}]
    post:
      operationId: releaseKept
      tags: [Stores]
      summary: Let kept values follow the file again, from its next import on
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                keys: {type: array, items: {type: string}, description: "SKUs. Left out, those of all products."}
                fields: {type: array, items: {type: string}, description: "Left out, all fields."}
                all: {type: boolean, description: Must be true where neither is given.}
      responses:
        "200": {description: "`{released}`, the number of values."}
        default: {$ref: "#/components/responses/Error"}
  /V1/stores/{store}/export:
    parameters: [{$ref: "#/components/parameters/store"}]
    get:
      operationId: exportStore
      tags: [Stores]
      summary: Download a store's data in the format that imports it
      description: Rows meet all filters. An unknown parameter or name, or a filter that does not fit the type, gets a 400.
      parameters:
        - {name: type, in: query, required: true, schema: {$ref: "#/components/schemas/ExportType"}}
        - {name: format, in: query, schema: {enum: [csv, xlsx], default: csv}}
        - {name: columns, in: query, description: "Parted by commas. Those that an import needs with them come too.", schema: {type: string}}
        - {name: category, in: query, description: "A path or an id. Its subcategories count too.", schema: {type: string}}
        - {name: attributeSet, in: query, description: Its name., schema: {type: string}}
        - {name: skus, in: query, description: Parted by commas or line breaks., schema: {type: string}}
        - {name: emails, in: query, description: "The same, for customers.", schema: {type: string}}
        - {name: orders, in: query, description: "The same, for the numbers of orders.", schema: {type: string}}
        - {name: changedSince, in: query, description: "A day or a time in ISO 8601, by default in the store's time zone. A change of price or stock alone may not count.", schema: {type: string}}
      responses:
        "200": {description: "If reading fails on the way, the connection is dropped.", content: {text/csv: {}, application/octet-stream: {}}}
        default: {$ref: "#/components/responses/Error"}
    post:
      operationId: exportStoreByBody
      x-reads: true
      tags: [Stores]
      summary: The same, for lists that are too long for a URL
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [type]
              properties:
                type: {$ref: "#/components/schemas/ExportType"}
                format: {enum: [csv, xlsx], default: csv}
                columns: {type: array, items: {type: string}}
                category: {type: string}
                attributeSet: {type: string}
                skus: {type: array, items: {type: string}}
                emails: {type: array, items: {type: string}}
                orders: {type: array, items: {type: string}}
                changedSince: {type: string}
      responses:
        "200": {description: "If reading fails on the way, the connection is dropped.", content: {text/csv: {}, application/octet-stream: {}}}
        default: {$ref: "#/components/responses/Error"}
  /V1/stores/{store}/export/choices:
    parameters: [{$ref: "#/components/parameters/store"}]
    get:
      operationId: getExportChoices
      tags: [Stores]
      summary: List the columns and filters of an export
      parameters: [{name: type, in: query, required: true, schema: {$ref: "#/components/schemas/ExportType"}}]
      responses:
        "200": {description: "`{columns: [{code, label, group, key}], filters, categories, attribute_sets, notes}`. `notes` has a caution for some of the filters."}
        default: {$ref: "#/components/responses/Error"}

  /V1/presets:
    get:
      operationId: listPresets
      tags: [Imports]
      summary: List the presets for suppliers' files
      responses:
        "200": {description: "`{items}`, their names."}
        default: {$ref: "#/components/responses/Error"}
  /V1/presets/{name}:
    parameters: [{name: name, in: path, required: true, schema: {type: string}}]
    get:
      operationId: getPreset
      tags: [Imports]
      summary: Download a preset, as a request to copy and change
      responses:
        "200": {description: "Its format, import and convertingRules.", content: {application/yaml: {}}}
        default: {$ref: "#/components/responses/Error"}

  /V1/cluster:
    get:
      operationId: getCluster
      tags: [System]
      summary: List the nodes
      responses:
        "200": {description: "`{nodes: [{id, state, roles, stores, batches_done, calls_in_progress, heap_bytes}]}`"}
        default: {$ref: "#/components/responses/Error"}
  /metrics:
    get:
      operationId: getMetrics
      tags: [System]
      summary: Metrics for Prometheus
      responses:
        "200": {description: The text format., content: {text/plain: {}}}
        default: {$ref: "#/components/responses/Error"}
  /health/live:
    get:
      operationId: getLiveness
      tags: [System]
      summary: Whether the node runs, with its ledger or without
      security: []
      responses:
        "200": {description: It does.}
  /health/ready:
    get:
      operationId: getReadiness
      tags: [System]
      summary: Whether the gateway takes requests
      security: []
      responses:
        "200": {description: "It does. While it stops, or has no ledger, the answer is 503."}
        default: {$ref: "#/components/responses/Error"}
  /V1/session:
    get:
      operationId: getSession
      tags: [People]
      summary: Tell who the caller is, and what they may do
      responses:
        "200": {description: "`{name, user_id, kind, role, read_only, limited, stores}`. A kind is account or token, and a role admin, editor or viewer."}
        default: {$ref: "#/components/responses/Error"}
    post:
      operationId: redeemLink
      tags: [People]
      summary: Sign in
      description: A name and a password give a session. The code of the link that the gateway printed, sent as the bearer token with no body, gives the main token.
      security: []
      requestBody: {content: {application/json: {schema: {type: object}, example: {name: anna, password: correct horse battery}}}}
      responses:
        "200": {description: "`{token}`, to send as the bearer token."}
        default: {$ref: "#/components/responses/Error"}
    delete:
      operationId: signOut
      tags: [People]
      summary: Sign out
      x-reads: true
      responses:
        "200": {description: "`{signed_out}`, which is false for a token."}
        default: {$ref: "#/components/responses/Error"}
  /V1/session/password:
    put:
      operationId: changePassword
      tags: [People]
      summary: Change one's own password, and end one's other sessions
      x-reads: true
      requestBody: {content: {application/json: {schema: {type: object}, example: {current: correct horse battery, password: another long password}}}}
      responses:
        "200": {description: "`{name}`"}
        default: {$ref: "#/components/responses/Error"}
  /V1/accounts:
    get:
      operationId: listAccounts
      tags: [People]
      summary: List the accounts
      description: For admins.
      responses:
        "200": {description: "`{items: [{name, role, stores, created_at, last_sign_in}]}`"}
        default: {$ref: "#/components/responses/Error"}
  /V1/accounts/{name}:
    parameters: [{name: name, in: path, required: true, schema: {type: string}}]
    put:
      operationId: putAccount
      tags: [People]
      summary: Make an account, or change it
      description: For admins. An empty list of stores means all. A new account needs a password of 10 characters or more. Stores and a password that are left out stay as they are.
      parameters: [{$ref: "#/components/parameters/new"}]
      requestBody: {content: {application/json: {schema: {type: object}, example: {role: editor, stores: [outlet], password: correct horse battery}}}}
      responses:
        "200": {description: "The account, as in the list."}
        default: {$ref: "#/components/responses/Error"}
    delete:
      operationId: deleteAccount
      tags: [People]
      summary: Delete an account
      description: For admins, who cannot delete their own.
      responses:
        "200": {description: "`{name}`"}
        default: {$ref: "#/components/responses/Error"}
  /V1/tokens:
    get:
      operationId: listTokens
      tags: [People]
      summary: List the tokens
      description: For admins.
      responses:
        "200": {description: "`{items: [{name, role, stores, editable, created_at, created_by, last_used}]}`"}
        default: {$ref: "#/components/responses/Error"}
    post:
      operationId: issueToken
      tags: [People]
      summary: Make a token
      description: For admins.
      requestBody: {content: {application/json: {schema: {type: object}, example: {name: erp, role: editor, stores: [outlet]}}}}
      responses:
        "200": {description: "`{name, token}`. The token is shown this once."}
        default: {$ref: "#/components/responses/Error"}
  /V1/tokens/{name}:
    parameters: [{name: name, in: path, required: true, schema: {type: string}}]
    delete:
      operationId: revokeToken
      tags: [People]
      summary: Revoke a token
      description: For admins. A token from the gateway's settings gets a 409.
      responses:
        "200": {description: "`{name}`"}
        default: {$ref: "#/components/responses/Error"}
  /:
    get: {operationId: getConsole, tags: [System], summary: The web console, security: [], responses: {"200": {description: HTML.}}}
  /console/{file}:
    parameters: [{name: file, in: path, required: true, schema: {type: string}}]
    get: {operationId: getConsoleFile, tags: [System], summary: Its scripts and style, security: [], responses: {"200": {description: The file.}}}
  /openapi.yaml:
    get: {operationId: getDescription, tags: [System], summary: This description, security: [], responses: {"200": {description: YAML.}}}
  /docs:
    get: {operationId: getDocs, tags: [System], summary: A page to browse it in, security: [], responses: {"200": {description: HTML.}}}
  /docs/{file}:
    parameters: [{name: file, in: path, required: true, schema: {type: string}}]
    get: {operationId: getDocsFile, tags: [System], summary: That page's script and style, security: [], responses: {"200": {description: The file.}}}

components:
  securitySchemes:
    token: {type: http, scheme: bearer}
  parameters:
    uuid: {name: uuid, in: path, required: true, schema: {type: string}}
    feed: {name: name, in: path, required: true, schema: {type: string}}
    profile: {name: name, in: path, required: true, schema: {type: string}}
    store: {name: store, in: path, required: true, schema: {type: string, default: default}}
    new: {name: new, in: query, description: "With true, a name that is taken gets a 409.", schema: {type: boolean}}
    wait: {name: wait, in: query, description: "Holds the answer until the import ends or awaits approval, or for this many seconds.", schema: {type: integer}}
    after: {name: after, in: query, description: The uuid of the last item of the page before., schema: {type: string}}
  requestBodies:
    Import:
      required: true
      content:
        application/json:
          schema:
            type: object
            required: [source]
            properties:
              profile: {type: string, description: A saved profile that gives what the request leaves out. Without one `import` is needed.}
              basedOn: {type: string, description: "A profile that the request was made from. It is only noted."}
              source: {$ref: "#/components/schemas/Source"}
              format: {$ref: "#/components/schemas/Format"}
              convertingRules: {type: array, items: {$ref: "#/components/schemas/Rule"}}
              import: {$ref: "#/components/schemas/Options"}
          example:
            source: {sourceType: https, sourceDefinition: "https://example.com/prices.csv"}
            import: {importType: product, importBehaviour: update}
    Store:
      required: true
      description: >
        A store's keys as in sluice.yml, but with no proxy, and with the certificate as PEM text. A secret that is sent as
        `(hidden)` keeps the saved one, while the url and the certificate stay the same.
      content:
        application/json:
          schema: {type: object, required: [url]}
          example: {url: "https://shop.example.com", user: admin, password: "(hidden)", guards: {maxDeletes: 10}}
    StoredSource:
      required: true
      content:
        application/json:
          schema:
            type: object
            properties:
              source:
                type: object
                properties:
                  uuid: {type: string}
                  import_type: {type: string, description: "The source's type, such as base_64."}
                  import_data: {type: string}
                  format: {$ref: "#/components/schemas/Format"}
                  pieces_count: {type: integer, description: For pieces.}
                  piece_number: {type: integer, description: "For pieces, from 1."}
                  data_hash: {type: string, description: "For pieces: the SHA-256 of the whole import_data."}
  responses:
    Status:
      description: The import's status. After an action, `message` says what has reached the store.
      content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}
    Rows:
      description: Rows with their outcomes.
      content:
        application/json:
          schema:
            properties:
              items: {type: array, items: {$ref: "#/components/schemas/Row"}}
              total_count: {type: integer}
    StoredSource:
      description: A source is `uploaded` while `source.missing_pieces` lists any, and then `completed` or `failed`.
      content:
        application/json:
          schema:
            properties:
              uuid: {type: string}
              status: {enum: [uploaded, completed, failed]}
              error: {type: [string, "null"]}
              source: {type: object}
    Error:
      description: Every error has this shape. A 400 lists all of a request's faults.
      content:
        application/json:
          schema:
            required: [message, errors]
            properties:
              message: {type: string}
              errors:
                type: array
                items: {properties: {message: {type: string}, parameters: {type: object}}}
          example:
            message: Validation Failed.
            errors: [{message: '"%field" cannot be empty.', parameters: {field: source_type}}]
  schemas:
    Source:
      type: object
      required: [sourceType, sourceDefinition]
      properties:
        sourceType: {type: string, description: "http, https, local_file or base_64."}
        sourceDefinition: {type: string, description: "The URL, the path under var/import/, or the base64."}
        sourceDataFormat: {type: string, description: "csv, xlsx, xls, ods, json, jsonl or xml. What the bytes show comes first."}
        headers: {type: object, description: Sent with the download. They do not follow a redirect to another host.}
        extensionAttributes: {$ref: "#/components/schemas/ExtensionAttributes"}
    Format:
      type: object
      description: What is left out is detected.
      properties:
        delimiter: {type: string, description: "Also csv_separator, or without that csv_delimiter."}
        enclosure: {type: string, description: Also csv_enclosure.}
        escape: {type: string}
        extensionAttributes: {$ref: "#/components/schemas/ExtensionAttributes"}
        multipleValueSeparator: {type: string, default: ","}
        encoding: {type: string}
        dateFormat: {type: string, examples: [dd/MM/yyyy]}
        decimalSeparator: {enum: [".", ","]}
        sheet: {type: string, description: "A sheet's name, or its number from 1."}
        recordPath: {type: string, description: Where the rows are in JSON or XML.}
        entry: {type: string, description: The file to read in a zip.}
        rowsPer: {type: string, examples: [variants], description: "A list in each record of JSON or XML, whose entries each give a row."}
        header: {type: boolean, default: true, description: "With false the first row is data, and the columns are A, B and so on."}
        references:
          type: array
          description: Each fills a column from other records of the source.
          items:
            type: object
            required: [value]
            properties:
              column: {type: string, description: "Holds the ids. Left out, each row gets the first record's value."}
              into: {type: string, description: "The column to add. Left out, the ids are replaced where they stand."}
              prefix: {type: string, description: Marks the entries of a cell that are ids.}
              recordPath: {type: string, description: "Where the records are. Left out, they are the rows."}
              key: {type: string, description: The records' field with the id.}
              value: {type: [string, array], description: "Their field to take, or several, of which the first that is filled counts."}
              parent: {type: string, description: "Their field with the id of the record above, which makes the value a path."}
              except: {type: string, examples: [type=root], description: Records to leave out.}
    Rule:
      type: object
      required: [identifier]
      properties:
        identifier: {type: string, description: Also function.}
        applyTo: {type: array, items: {type: string}, description: "The columns. In a mapping, its own by default."}
        parameters: {type: [object, array], description: Also args.}
        sort: {type: integer, default: 0}
        extensionAttributes: {$ref: "#/components/schemas/ExtensionAttributes"}
        condition:
          type: object
          properties:
            column: {type: string}
            operator: {enum: [equals, not_equals, in, not_in, contains, not_contains, starts_with, ends_with, empty, not_empty, gt, gte, lt, lte]}
            value: {type: [string, number, array]}
    Options:
      type: object
      required: [importType, importBehaviour]
      properties:
        uuid: {type: string, maxLength: 255}
        name: {type: string, maxLength: 200, description: "By default the file's name. A feed takes none."}
        importType: {type: string, description: "product, stock, advanced_pricing, category, attribute, customer, customer_address, customer_composite, customer_group, order, shipment, url_rewrite, or auto to tell it from the header."}
        importBehaviour: {enum: [add, create, update, replace, delete]}
        store: {type: string, default: default}
        validationStrategy: {enum: [skip-errors, stop-on-error], default: skip-errors}
        allowedErrorCount: {type: integer}
        imagesFileDir: {type: string}
        imageArchive: {type: string}
        createMissingOptions: {type: boolean, default: false}
        createMissingGroups: {type: boolean, default: false, description: Creates the customer groups that tier prices and customers name.}
        createOptions: {type: object, additionalProperties: {type: array, items: {type: string}}, description: "By column, the labels that may become options. An empty list stands for any label."}
        zeroSpecialPrice: {enum: [none, free], default: none, description: "What a special_price of 0 means: no offer, or that the product is free."}
        channel: {enum: [auto, bulk, rest, engine], default: auto}
        applyWhileStaging: {type: boolean, default: false}
        priority: {type: integer, default: 0}
        extensionAttributes: {$ref: "#/components/schemas/ExtensionAttributes"}
        startAt: {type: string, format: date-time, description: "With an offset. The source is checked now, and nothing is written before this time."}
        undoAt: {type: string, format: date-time, description: "With an offset. At this time the import is taken back."}
        callbackUrl: {type: string, description: Gets a signed report when the import ends or awaits approval.}
        mode: {$ref: "#/components/schemas/Mode"}
        guards: {$ref: "#/components/schemas/Guards"}
        preset: {enum: [shopify, woocommerce, google, bmecat, yml], description: The request's own mapping and rules come on top.}
        variants:
          type: object
          required: [groupBy]
          properties:
            groupBy: {type: string, description: The column whose value the rows of one configurable share.}
            varyBy: {type: array, items: {type: string}, description: "Attribute codes. Left out, the dropdowns that differ in the group."}
            sku: {type: string, examples: ["M-{model}"], description: A template for the configurable's SKU.}
            name: {type: string, description: A template for its name.}
        matchBy: {type: string, description: "The code of an attribute that finds the product, in place of its SKU."}
        onlyOnCreate: {type: array, items: {type: string}, description: Columns that only new products get.}
        keepEdits: {type: boolean, default: false, description: Leaves values alone that have changed in the store since Sluice last wrote them.}
        mapping:
          type: array
          items:
            type: object
            required: [targetPath]
            properties:
              sourcePath: {type: [string, array], description: "A column or a path, or several, of which the first that is filled counts."}
              namePath: {type: string, description: Gives the name of each value that sourcePath finds.}
              optional: {type: boolean, default: false, description: Whether the source may lack the column.}
              targetPath: {type: string}
              targetValue: {type: string}
              processingRules: {type: array, items: {$ref: "#/components/schemas/Rule"}}
    ExportType: {enum: [product, stock, advanced_pricing, category, attribute, customer, customer_address, customer_group, order, shipment, url_rewrite]}
    ExtensionAttributes: {type: [object, array], description: "The client's own data, which plugins get as it is. Up to 64 KiB. It is stored unencrypted."}
    Mode: {enum: [apply, preview, approval], default: apply}
    Guards:
      type: object
      description: Limits that hold an import for approval.
      properties:
        maxPriceChangePercent: {type: number}
        maxDeletes: {type: integer}
        maxOutOfStockPercent: {type: number}
    Status:
      type: object
      required: [uuid]
      properties:
        uuid: {type: string}
        status: {enum: [running, completed, fail]}
        phase: {enum: [queued, staging, awaiting_approval, applying, paused, cancelled, finished]}
        stage: {enum: [source, check, approval, scheduled, store, null], description: "What it is at, until it ends."}
        entity_type: {type: string}
        store: {type: string, description: "The store's name, or sandbox for the built-in one."}
        sandbox: {type: boolean, description: "Whether it ran on the built-in sandbox, and so changed no real store."}
        user_id: {type: string, description: The name of the token that started it.}
        user_type: {$ref: "#/components/schemas/UserType"}
        counts:
          type: object
          description: "total, and one count for each status of a row. These add up to total."
          additionalProperties: {type: integer}
        errors: {type: array, items: {type: string}, description: The first 100.}
        warnings: {type: array, items: {type: string}}
        ways: {type: array, items: {enum: [lists, bulk, rest, engine]}, description: The ways that its writes have taken.}
        hindered: {type: object, additionalProperties: {type: integer}, description: "How many of the products that it created shoppers cannot buy or find, by the causes of the route explain."}
        waiting: {type: [string, "null"], description: Why it does not move just now.}
        stopped: {type: boolean, description: Whether it ended before its last row. The first error then says why.}
        mode: {$ref: "#/components/schemas/Mode"}
        guards: {type: array, description: "Those that have tripped: `{guard, limit, count, message, rows}`, with the first 100 rows."}
        feed: {type: [string, "null"]}
        approved_by: {type: [string, "null"]}
        undoes: {type: [string, "null"], description: The uuid of the import that it takes back.}
        undone_by: {type: array, items: {type: string}, description: "The uuids of the undos made of it that are no previews, oldest first."}
        name: {type: [string, "null"]}
        can_undo: {type: boolean, description: "Whether it has ended, and has changed something that an undo can put back."}
        type_has_undo: {type: boolean, description: "Whether imports of its type can be undone at all. If not, a preview or an import that waits has a warning."}
        timed_undo: {type: boolean, description: Whether another import's undoAt made it.}
        start_at: {type: [string, "null"], format: date-time, description: "For a timed undo that was put off, its next try."}
        undo_at: {type: [string, "null"], format: date-time, description: Null once it is called off.}
        created_at: {type: string, format: date-time}
        finished_at: {type: [string, "null"], format: date-time}
    UserType: {enum: [1, 2], description: "Magento's number for the kind of user: 1, an integration, for a token or a feed; 2, an admin user, for an account."}
    ChangeSet:
      type: object
      properties:
        uuid: {type: string}
        feed: {type: string}
        user_id: {type: string}
        user_type: {$ref: "#/components/schemas/UserType"}
        status: {enum: [waiting, running, awaiting_approval, completed, fail]}
        message: {type: [string, "null"], description: "Why it has failed, or what holds it up."}
        next_try: {type: [string, "null"], format: date-time}
        imports: {type: array, items: {type: string}, description: "The uuids of the imports that hold its rows, once they are fetched."}
        keys:
          type: array
          items:
            properties:
              key: {type: string}
              status: {enum: [pending, completed, unchanged, skipped, failed, not_found, unknown]}
              message: {type: [string, "null"]}
        created_at: {type: string, format: date-time}
        finished_at: {type: [string, "null"], format: date-time}
    RowStatus: {enum: [pending, processing, completed, unchanged, skipped, failed]}
    Row:
      type: object
      properties:
        uuid: {type: string}
        line: {type: integer, description: Where the row starts in the file. The first line is 1.}
        key: {type: string}
        status: {$ref: "#/components/schemas/RowStatus"}
        serialized_data: {type: string, description: "The row as it came, as a JSON object."}
        result_serialized_data: {type: [string, "null"]}
        error_code: {enum: [bad_row, bad_value, not_found, dependency, image, refused, not_kept, no_answer, conflict, null]}
        result_message: {type: [string, "null"]}
        error_column: {type: [string, "null"], description: "The column at fault, as the source names it."}
        changes:
          type: array
          items: {properties: {field: {type: string}, store_view: {type: string}, from: {type: [string, "null"]}, to: {type: [string, "null"]}}}
