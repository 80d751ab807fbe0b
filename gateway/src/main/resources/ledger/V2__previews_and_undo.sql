alter table imports
  add mode        text not null default 'apply',
  -- Whether the checked rows have passed the guards, or were approved.
  add cleared     boolean not null default false,
  add approved_by text,
  -- The guards that tripped, as JSON.
  add tripped     text not null default '[]',
  -- The uuid of the import that it takes back.
  add undoes      text,
  -- Imports from before this version lack their rows' earlier values.
  add undoable    boolean not null default false;
alter table imports alter undoable set default true;

-- What a check found that the row would change. `changes` holds only what may have reached the store.
-- Status 7 is a row that a preview would have written.
alter table import_rows add foreseen text;

-- The batch that first wrote for the row. A corrected row may come after later ones of its unit.
alter table import_rows add written bigint;

-- A check takes three passes, from -3, and a row that waits for a converter is in -4.
update import_rows set pass = pass - 2 where pass < 0 and status = 0;
update batches set pass = pass - 2 where pass < 0;
