// The API's answers, as far as the console reads them.

type Child = import("preact").ComponentChildren;
type RowStatus = "completed" | "unchanged" | "skipped" | "failed" | "processing" | "pending";

type Json = Record<string, any>;
/** Each value with its label. */
type Choices = [string, string][];

interface Session {
  name: string;
  user_id: string;
  role: string;
  kind: string;
  refresh: () => void;
  read_only: boolean;
  stores: string[];
}
interface Page<T> {
  items: T[];
  total_count: number;
}
interface Change {
  field: string;
  from: string | null;
  to: string | null;
  store_view?: string;
}
interface Move extends Change {
  line: number;
  key: string;
  percent?: number | null;
}
interface Guard {
  guard: string;
  count: number;
  message: string;
  rows: Move[];
}
interface Status {
  uuid: string;
  name: string | null;
  can_undo: boolean;
  type_has_undo: boolean;
  undone_by: string[];
  start_at: string | null;
  undo_at: string | null;
  status: "running" | "completed" | "fail";
  phase: string;
  stage: string | null;
  entity_type: string;
  store: string;
  sandbox: boolean;
  user_id: string;
  hindered: Record<string, number>;
  counts: Record<RowStatus | "total", number>;
  errors: string[];
  warnings: string[];
  ways: string[];
  waiting: string | null;
  stopped: boolean;
  mode: string;
  guards: Guard[];
  approved_by: string | null;
  undoes: string | null;
  feed: string | null;
  created_at: string;
  finished_at: string | null;
}
interface Explanation {
  sku: string;
  type: string;
  websites: { website: string; findable: boolean; buyable: boolean; reasons: { message: string }[] }[];
  notes: string[];
}
interface Row {
  uuid: string;
  line: number;
  key: string;
  status: RowStatus;
  serialized_data: string;
  error_code: string | null;
  error_column: string | null;
  result_message: string | null;
  changes: Change[];
}
interface Cause {
  cause: string;
  count: number;
  error_code: string;
  example: string;
  column: string | null;
  values: BadValue[];
  fixes: string[];
}
interface BadValue {
  value: string;
  count: number;
  suggestion: string | null;
}
interface Summary {
  creates: number;
  updates: number;
  deletes: number;
  updates_by_field: Record<string, number>;
  largest_price_moves: Move[];
}
interface HistoryEntry {
  uuid: string;
  name: string | null;
  undoes: string | null;
  approved_by: string | null;
  store: string;
  entity_type: string;
  user_id: string;
  time: string;
  changes: Change[];
}
interface Feed {
  name: string;
  store: string;
  editable: boolean;
  paused: boolean;
  problem: string | null;
  schedule: string | null;
  schedule_words: string | null;
  time_zone: string | null;
  next_run: string | null;
  next_try: string | null;
  waiting: { until: string; reason: string } | null;
  takes_keys: boolean;
  open_change_sets: number;
  running: boolean;
  has_files: boolean;
  watermark: string | null;
  last_good_run: string | null;
  last_run: { time: string; status: string; message: string | null; imports: string[] } | null;
  settings?: Json;
}
interface FeedFile {
  area: string;
  left_in_place: boolean;
  name: string;
  size: number;
  time: string;
}
interface ClusterNode {
  id: string;
  state: string;
  roles: string[];
  stores: string[];
  batches_done: number;
  calls_in_progress: number;
  heap_bytes: number;
}
interface Diagnosis {
  store: string;
  findings: { check: string; level: string; message: string }[];
}
interface SampleRow {
  line: number;
  cells: string[];
  error?: string;
  column?: string;
  skipped?: string;
}
interface Sample {
  format: Record<string, string>;
  header: string[];
  rows: SampleRow[];
  import_type: string | null;
  columns: string[];
  converted: SampleRow[];
  targets: string[];
  target_details: Target[];
  match_by: string[];
  vary_by: string[];
  preset: string | null;
  profile: string | null;
  new_columns?: string[];
  gone_columns?: string[];
  suggestions: Record<string, string>;
  warnings: string[];
  problem: string | null;
}

interface Target {
  code: string;
  label: string;
  group: string;
  kind: string;
  aliases: string[];
}
interface Values {
  items: (BadValue & { known: boolean })[];
  choices: string[];
  truncated: boolean;
}
interface Parameter {
  name: string;
  label: string;
  kind: string;
  required: boolean;
  example?: string;
  choices?: string[];
}
interface RuleKind {
  identifier: string;
  label: string;
  help: string;
  needs_condition: boolean;
  takes_condition: boolean;
  parameters: Parameter[] | null;
}
interface Profile extends Json {
  name: string;
  version: number;
  saved_by: string;
  saved_at: string;
}
interface SourceTest {
  ok: boolean;
  message: string;
  sample?: string | null;
}
interface Store {
  name: string;
  origin: string;
  url: string;
  reachable: boolean;
  problem: string | null;
  settings?: Json;
}
interface Kept {
  sku: string;
  field: string;
  store_view: string | null;
  in_store: string | null;
  in_file: string | null;
}
/** An account or a token. */
interface Holder {
  name: string;
  role: string;
  stores: string[];
  editable?: boolean;
  last_sign_in?: string | null;
  last_used?: string | null;
}
interface ExportChoices {
  columns: { code: string; label: string; group: string; key: boolean }[];
  filters: string[];
  categories: string[];
  attribute_sets: string[];
  notes?: Record<string, string>;
}

// What a user sets up for a new import.

interface Source {
  label: string;
  source_type: string;
  source_definition: string;
}
interface Rule {
  identifier: string;
  apply_to: string[];
  parameters?: Json;
  condition?: Json;
  sort?: number;
}
interface Entry {
  source_path?: string | string[];
  target_path: string;
  target_value?: string;
  processing_rules?: Rule[];
}
interface Setup {
  format: Json;
  converting_rules: Rule[];
  import: Json;
}
interface Draft {
  source: Source | null;
  setup: Setup;
  profile: { name: string; version: number } | null;
  /** Its name and its times, which no profile keeps. */
  run: Json;
  /** The header as it was first read, which is how the next file's will be. */
  header?: string[];
  /** The import or file whose set-up it took. */
  like?: string;
  /** The uuid of its import. */
  started?: string;
}
interface Editor {
  setup: Setup;
  update: (setup: Setup) => void;
  sample: Sample;
  kinds: RuleKind[];
}

// Forms

interface Labelled {
  label?: string;
  hint?: string;
}
interface Controls {
  text(key: string, more?: Labelled & Json): Child;
  long(key: string, more?: Labelled & Json): Child;
  secret(key: string, more?: Labelled & { long?: boolean }): Child;
  choice(key: string, all: Choices, more?: Labelled): Child;
  flag(key: string, more?: Labelled): Child;
  several(key: string, all: Choices, more?: Labelled): Child;
  within(key: string): Controls;
  set(key: string, value: unknown): void;
}
