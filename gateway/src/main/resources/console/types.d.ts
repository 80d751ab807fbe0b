// The API's answers, as far as the console reads them.

type Child = import("preact").ComponentChildren;
type RowStatus = "completed" | "unchanged" | "skipped" | "failed" | "processing" | "pending";

interface Session {
  name: string;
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
  store: string;
  entity_type: string;
  user_id: string;
  time: string;
  changes: Change[];
}
interface Feed {
  name: string;
  store: string;
  schedule: string | null;
  time_zone: string | null;
  next_run: string | null;
  next_try: string | null;
  running: boolean;
  has_files: boolean;
  watermark: string | null;
  last_good_run: string | null;
  last_run: { time: string; status: string; message: string | null; imports: string[] } | null;
  settings: object;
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
  suggestions: Record<string, string>;
  warnings: string[];
  problem: string | null;
}

// What a user sets up for a new import.

interface Source {
  label: string;
  sourceType: string;
  sourceDefinition: string;
}
interface RuleDraft {
  id: number;
  identifier: string;
  column: string;
  values: Record<string, string>;
}
interface Setup {
  options: Record<string, string>;
  format: Record<string, string>;
  guards: Record<string, string>;
  mapping: Record<string, string>;
  rules: RuleDraft[];
}
