-- The latest calls of the feeds that have limits, numbered for each server.
create table api_calls (
  server text not null,
  number bigint not null,
  made_at timestamptz not null,
  primary key (server, number)
);
create index on api_calls (made_at);

-- A run's long wait. It counts only while that run's lease does.
create table feed_waits (
  feed text primary key,
  lease bigint not null,
  until timestamptz not null,
  reason text not null
);
