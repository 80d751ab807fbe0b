-- An import that waits for start_at has the phase 'scheduled'.
alter table imports
  add start_at   timestamptz,
  add undo_at    timestamptz,
  -- Whether its timed undo was made, or is needed no more.
  add taken_back boolean not null default false,
  -- Whether it is an undo that another import's undo_at made.
  add timed      boolean not null default false,
  -- Whether any change may have reached the store.
  add wrote      boolean not null default false;

update imports set wrote = true
where completed > 0 or ((failed > 0 or error is not null or finished_at is null) and exists (
  select from import_rows r where r.id between imports.id << 32 and (imports.id << 32) + 2147483647 and changes is not null));

create index imports_to_take_back on imports (undo_at) where undo_at is not null and not taken_back;
create index imports_by_undone on imports (undoes, id) where undoes is not null;
create index timed_undos on imports (store_address, created_at) where timed;

alter table imports
  -- Its name. In queries that join imports, a column called name would hide that of feeds.
  add title     text,
  -- The name as it is searched. The database's own lower() may know only ASCII.
  add title_key text,
  -- Whether key_lists has its rows' keys.
  add listed    boolean not null default false;

-- What the file was called where it came from.
alter table uploads add title text;

-- An ended import's keys, a thousand rows to a list. A search reads these in place of the rows, and
-- staging has no more indexes to fill.
create table key_lists (
  import_id bigint not null references imports on delete cascade,
  number    integer not null,
  -- Each row's key in lower case, one to a line.
  keys      text not null,
  -- For each row with changes, a line with its unit, a tab and its key.
  changed   text,
  primary key (import_id, number)
);

create index imports_to_list on imports (id) where not listed and finished_at is not null;

alter table import_rows
  -- What users' fixes add to the request when this row is converted, each as JSON.
  add mends  text[],
  -- Whether it had failed, and a user skipped it. What it meant to say is as unknown as before.
  add waived boolean;

-- Whether a user skipped rows whose cells were out of place.
alter table imports add waived_bad_rows boolean not null default false;
