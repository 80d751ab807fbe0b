-- Whose an upload is: a token's, by its name, or a store's. One with neither is for tokens that may use all stores.
alter table uploads add owner_token text, add owner_store text;
update uploads set owner_token = user_id from sources where sources.filename = uploads.filename;
update uploads set owner_store = store from imports
  where starts_with(filename, 'undo-images/') and split_part(filename, '/', 2) = imports.id::text;

-- As JSON: the token that started it, if that is limited to some stores, and those such that have corrected its rows.
alter table imports add started_as text, add corrected_as text[] not null default '{}';

create index shelved_by_name on shelved (name);
