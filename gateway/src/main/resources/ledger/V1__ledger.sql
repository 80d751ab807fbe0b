create table imports (
  id              bigint generated always as identity primary key,
  uuid            text not null unique,
  request         text not null,
  request_hash    text not null,
  user_id         text not null,
  entity_type     text not null,
  store           text not null,
  -- Fixed at the first contact, so that an import never goes on in another store of the same name.
  store_address   text,
  -- The data folder of the gateway that took the request.
  disk            text not null,
  priority        integer not null,
  phase           text not null default 'queued',
  staging_attempt integer not null default 0,
  staged          boolean not null default false,
  light           boolean not null default false,
  archive         boolean not null default false,
  header          text not null default '[]',
  conventions     text not null default '{}',
  total           integer not null default 0,
  completed       integer not null default 0,
  unchanged       integer not null default 0,
  skipped         integer not null default 0,
  failed          integer not null default 0,
  -- Why the import stopped before its end.
  error           text,
  paused          boolean not null default false,
  cancelled       boolean not null default false,
  warnings        text[] not null default '{}',
  ways            text[] not null default '{}',
  waiting         text,
  waiting_until   timestamptz,
  lease_owner     text,
  lease           bigint not null default 0,
  lease_until     timestamptz not null,
  created_at      timestamptz not null default now(),
  finished_at     timestamptz
);
create index imports_by_end on imports (finished_at);

-- The id is the import's id times 2^32, plus the row's number. Each query then has one index that
-- can serve it, whatever the statistics say just after a million rows have come in. Half of each page
-- is left free and the status is in no index, so that an outcome is written in place.
create table import_rows (
  id         bigint primary key,
  import_id  bigint not null,
  line       integer not null,
  -- 0 pending, 2 completed, 3 unchanged, 4 skipped, 5 failed, 6 skipped because the import stopped.
  -- A pending row that is in a batch is processing.
  status     smallint not null,
  pass       smallint not null,
  key        text not null,
  unit       text collate "C" not null,
  cells      text not null,
  -- The places of the cells that the source held as numbers, parted by commas.
  exact      text,
  item       text,
  error_code text,
  message    text,
  changes    text
) with (fillfactor = 45);
create index import_rows_by_unit on import_rows (import_id, unit);
create index import_rows_failed on import_rows (id) where error_code is not null;

-- The batches of rows that are in, so that one that comes twice counts once.
create table staged_batches (
  import_id bigint not null references imports on delete cascade,
  first     integer not null,
  size      integer not null,
  digest    text not null,
  primary key (import_id, first)
);

-- The batches that are out with an exchange node. Their units are locked against other imports.
create table batches (
  id        bigint generated always as identity primary key,
  import_id bigint not null references imports on delete cascade,
  pass      smallint not null,
  rows      bigint[] not null,
  units     text[] not null,
  attempt   integer not null default 1,
  queued    boolean not null default false,
  intents   text[] not null default '{}'
);
create index batches_by_import on batches (import_id);
-- A batch is gone too soon for packing it to pay.
alter table batches alter rows set storage external, alter units set storage external, alter intents set storage external;

create table stores (
  address      text primary key,
  calls        bigint not null default 0,
  paused_until timestamptz not null default now()
);

create table permits (
  id        bigint generated always as identity primary key,
  address   text not null,
  kind      text not null,
  amount    integer not null,
  import_id bigint not null references imports on delete cascade,
  batch_id  bigint references batches on delete cascade
);
create index permits_by_store on permits (address, kind);
create index permits_by_batch on permits (batch_id);
create index permits_by_import on permits (import_id);

-- When each of a store's last calls was allowed. Kept only where a rate is limited.
create table calls (
  address text not null,
  number  bigint not null,
  made_at timestamptz not null,
  primary key (address, number)
);

-- What the store cannot tell of a product: its images' hashes, and which store view values are set.
create table marks (
  address text not null,
  unit    text collate "C" not null,
  marks   text not null,
  primary key (address, unit)
);

create table uploads (
  id         bigint generated always as identity primary key,
  filename   text not null unique,
  -- Null until the last byte is in.
  size       bigint,
  sha256     text,
  created_at timestamptz not null default now()
);

create table upload_chunks (
  upload_id bigint not null references uploads on delete cascade,
  number    integer not null,
  bytes     bytea not null,
  primary key (upload_id, number)
);
alter table upload_chunks alter bytes set storage external;

create table sources (
  id           bigint generated always as identity primary key,
  uuid         text not null unique,
  user_id      text not null,
  source_type  text not null,
  format       text not null,
  -- Null until the source is whole.
  filename     text references uploads (filename),
  pieces_count integer,
  data_hash    text,
  error        text,
  created_at   timestamptz not null default now()
);

create table source_pieces (
  source_id bigint not null references sources on delete cascade,
  number    integer not null,
  filename  text not null references uploads (filename) on delete cascade,
  primary key (source_id, number)
);
