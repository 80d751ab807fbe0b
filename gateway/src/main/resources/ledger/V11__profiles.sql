create table profiles (
  name    text primary key,
  version integer not null,
  -- Whether it has a source, and so is a feed.
  is_feed boolean not null,
  paused  boolean not null default false,
  -- The secrets of its source, sealed. Earlier versions keep none.
  secrets text
);

create table profile_versions (
  profile  text not null references profiles on delete cascade,
  version  integer not null,
  settings text not null,
  saved_by text not null,
  saved_at timestamptz not null default now(),
  primary key (profile, version)
);

-- The imports that were started by a profile, and whether their headers are in profile_headers yet.
create table profile_imports (
  import_id bigint primary key references imports on delete cascade,
  profile   text not null references profiles on delete cascade,
  noted     boolean not null default false
);
create index profile_imports_by_profile on profile_imports (profile);
create index profile_imports_to_note on profile_imports (import_id) where not noted;

-- The headers of the files that a profile was used for. They outlast the imports.
create table profile_headers (
  profile text not null references profiles on delete cascade,
  header  text not null,
  used_at timestamptz not null
);
create unique index profile_headers_once on profile_headers (profile, md5(header));
