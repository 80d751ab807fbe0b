-- In accounts and tokens, no stores means all. The id tells one from an earlier one of its name.
create table accounts (
  id            bigint generated always as identity primary key,
  name          text not null,
  role          text not null,
  stores        text[] not null,
  password_hash text not null,
  created_at    timestamptz not null default now(),
  last_sign_in  timestamptz
);
create unique index accounts_by_name on accounts (lower(name));

create table sessions (
  hash       text primary key,
  account_id bigint not null references accounts on delete cascade,
  created_at timestamptz not null default now(),
  last_used  timestamptz not null default now()
);
create index sessions_by_account on sessions (account_id);
create index sessions_by_age on sessions (created_at);

create table tokens (
  id         bigint generated always as identity primary key,
  name       text not null unique,
  hash       text not null unique,
  role       text not null,
  stores     text[] not null,
  created_at timestamptz not null default now(),
  created_by text not null,
  last_used  timestamptz
);

-- The stores that were set up over the API.
create table typed_stores (
  name    text primary key,
  address text not null,
  -- Its settings as JSON: once without their secrets, and once whole and encrypted.
  shown   text not null,
  sealed  text not null
);
create index imports_without_address on imports (store) where store_address is null;
