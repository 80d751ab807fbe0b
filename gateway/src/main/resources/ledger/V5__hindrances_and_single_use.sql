-- How many of the products that it created shoppers cannot buy or find, by cause.
alter table imports add hindered jsonb not null default '{}';
