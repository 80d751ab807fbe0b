alter table import_rows
  -- The unit of the configurable whose group of variants the row is in.
  add family text collate "C",
  -- What the row brings to that group, as JSON.
  add share  text,
  -- 1 for a row that speaks of the group's product, and 2 for one that Sluice added for it.
  add part   smallint;
create index import_rows_by_family on import_rows (import_id, family) where family is not null;

-- The values that a lookup's table or the store had no place for, as JSON.
alter table imports add unplaced text;

-- Whether a lookup has read it. Retention leaves such a source.
alter table sources add is_table boolean not null default false;

-- Whether the marks hold a value that was edited in the store, and kept against a file.
alter table marks add kept boolean not null default false;
create index marks_kept on marks (address, unit) where kept;
