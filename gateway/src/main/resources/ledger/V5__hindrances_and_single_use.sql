-- How many of the products that it created shoppers cannot buy or find, by cause.
alter table imports add hindered jsonb not null default '{}';

-- Whether it was uploaded for one import, and so goes with that import's secrets.
alter table sources add single_use boolean not null default false;
