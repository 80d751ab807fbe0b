alter table imports
  add feed       text,
  -- The import that must end before this one starts.
  add follows    bigint,
  -- Whether it has ended or come to wait for approval, and no reports were made of that yet.
  add report_due boolean not null default false;
create index imports_to_report on imports (id) where report_due;
create index imports_by_feed on imports (feed, id) where feed is not null;
create index uploads_by_age on uploads (created_at);

create table feeds (
  name        text primary key,
  -- The last time of its schedule that a gateway has seen, and whether a run for it is still owed.
  fired_at    timestamptz not null default now(),
  due         boolean not null default false,
  lease       bigint not null default 0,
  lease_until timestamptz not null default now(),
  -- Of the last content that was imported: its hash, its ETag or watermark, and whether it went well.
  hash        text,
  state       text,
  sound       boolean not null default true,
  -- A hash of the settings that the state belongs to.
    settings    text not null,
  -- What its rows in feed_skus belong to: the store, and what becomes of missing products there.
  reach       text not null,
  ran_at      timestamptz,
  -- Why the last run failed or imported nothing.
  note        text,
  faulted     boolean not null default false,
  created_at  timestamptz not null default now(),
  good_at     timestamptz,
  told_stale  boolean not null default false
);

-- What a feed's last run has brought. It is settled once its import has ended and its file is put away.
create table deliveries (
  id        bigint generated always as identity primary key,
  feed      text not null references feeds,
  import_id bigint references imports on delete cascade,
  hash      text,
  state     text,
    file      text,
  -- The data folder of the gateway that fetched it.
  disk      text not null,
  -- Whether its import is that of the products that went missing or came back.
  missing   boolean not null default false,
  settled   boolean not null default false
);
create index deliveries_by_feed on deliveries (feed);
create index deliveries_by_import on deliveries (import_id);

-- The files that a feed has put away. Only these are ever compressed or deleted.
create table shelved (
  feed       text not null references feeds,
  area       text not null,
  name       text not null,
  size       bigint not null,
  shelved_at timestamptz not null default now(),
  primary key (feed, area, name)
);

-- The SKUs that a full feed has brought, for stock with each source, and whether it has taken them off sale.
create table feed_skus (
  feed   text not null references feeds,
  unit   text collate "C" not null,
  source text not null,
  sku    text not null,
    gone   boolean not null default false,
  -- The import that first brought it.
  since  bigint not null,
  primary key (feed, unit, source)
);

create table reports (
  id         bigint generated always as identity primary key,
  -- A name under `reports` in the settings, or empty for the import's own callback.
  handler    text not null,
  import_id  bigint,
  callback   text,
  report     text not null,
  attempts   integer not null default 0,
  due_at     timestamptz not null default now(),
  created_at timestamptz not null default now()
);
create index reports_by_due on reports (due_at);

-- Imports that retention has removed, whose rows are still being deleted.
create table pruning (import_id bigint primary key);
