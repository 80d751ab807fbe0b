-- The keys of records that a caller wants a feed to fetch and import.
create table change_sets (
  id          bigint generated always as identity primary key,
  uuid        text not null unique,
  feed        text not null references feeds,
  store       text not null,
  keys        text[] not null,
  size        integer not null,
  user_id     text not null,
  callback    text,
  -- Whether it runs even while its feed is paused.
  forced      boolean not null,
  -- Those of one party are fetched together. All start in party 0, and a fetch that fails halves its party.
  party       bigint not null default 0,
  tries       integer not null default 0,
  retry_at    timestamptz,
  -- Why its last fetch failed.
  problem     text,
  -- The uuids of its imports. Null until its records are fetched.
  imports     text[],
  -- Why the source may have had more records than it gave.
  doubt       text,
  -- What became of each key, as JSON.
  outcomes    text,
  told_delay  boolean not null default false,
  -- Whether its callback has yet to hear of its end.
  owes_report boolean not null,
  created_at  timestamptz not null default now(),
  finished_at timestamptz
);
create index change_sets_open on change_sets (feed, id) where finished_at is null;
create index change_sets_by_end on change_sets (finished_at);
create index change_sets_to_report on change_sets (id) where owes_report;

alter table feeds
  -- When it last fetched for change sets.
  add keyed_at  timestamptz,
  -- How many rows its whole source has, as far as its runs have shown.
  add full_rows integer not null default 0;
update feeds set full_rows = coalesce((select max(total) from imports where feed = feeds.name and created_at >= feeds.created_at), 0);

-- Imports of attributes kept no earlier values before this version.
update imports set undoable = false where entity_type = 'attribute';
