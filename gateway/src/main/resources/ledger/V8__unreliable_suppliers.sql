alter table feeds
  -- How an API's pages and records are read. A change starts the feed afresh. Null until a gateway has told it.
  add reading  text,
  -- After a fault that may pass: how often the run has been put off, and when it is tried next.
  add retries  integer not null default 0,
  add retry_at timestamptz;

-- Whether the source may have had more than it gave.
alter table deliveries add partial boolean not null default false;

-- The files that a feed has dealt with, and that still lie in its folder.
create table left_files (
  feed     text not null references feeds,
  name     text not null,
  size     bigint not null,
  modified bigint not null,
  left_at  timestamptz not null default now(),
  primary key (feed, name)
);
