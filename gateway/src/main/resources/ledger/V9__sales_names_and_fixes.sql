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
