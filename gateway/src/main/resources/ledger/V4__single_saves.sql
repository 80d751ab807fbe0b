-- The warning that sums up the import's single_saves.
alter table imports add single_saves text;

create table single_saves (
  import_id bigint not null references imports on delete cascade,
  number    integer not null,
  -- Why the row went by a single save, and the remedy.
  reason    text not null,
  primary key (import_id, number)
);
