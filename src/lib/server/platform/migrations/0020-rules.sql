-- What rules add and remove is a change set of its own, which follows the one that set them off.
alter table change_set add is_by_rules boolean not null default false;

-- Which rule is behind a link's change. `tidied` is a tag that an item got through a name rule.
create table rule_link (
	seq bigint not null,
	rule_id uuid not null,
	rule_text text not null,
	tag_key int not null,
	effect text not null check (effect in ('added', 'removed', 'tidied')),
	item_keys int[] not null,
	primary key (seq, rule_id, tag_key, effect)
);
create index rule_link_by_rule on rule_link (rule_id, seq);
create trigger keep before update or delete or truncate on rule_link execute function keep_history();

-- Set anew by each change to a tag or a decision. It is random, so that a rollback cannot repeat one.
alter table tenant add vocabulary_version uuid not null default gen_random_uuid();

-- The pull in which a name rule bound this spelling to a tag of another name.
alter table source_tag add tidied_by int;
