import fc from 'fast-check';

// A case is the shape of an application's tables, their rows, and what is then done in Tagwright.

const oneOf = (...values) => fc.noBias(fc.constantFrom(...values));
const flag = oneOf(false, true);
const pick = fc.noBias(fc.nat(99));
const chance = (percent) => pick.map((roll) => roll < percent);
const sometimes = (percent, arbitrary) =>
	fc.tuple(chance(percent), arbitrary).map(([isThere, value]) => (isThere ? value : null));
const record = (fields) => fc.record(fields, { noNullPrototype: true });

const THEN = '2021-03-04T05:06:07';

/** The ways to mark a row as deleted. */
const mark = oneOf(
	{ column: 'deleted_at', type: 'timestamp', live: null, dead: THEN },
	{ column: 'discarded_at', type: 'timestamp', live: null, dead: THEN },
	{ column: 'removed_on', type: 'date', live: null, dead: THEN.slice(0, 10) },
	{ column: 'is_deleted', type: 'boolean not null default false', live: false, dead: true },
	{ column: 'deleted', type: 'smallint not null default 0', live: 0, dead: 1 },
	{ column: 'is_active', type: 'boolean not null default true', live: true, dead: false },
	{ column: 'status', type: `text not null default 'active'`, live: 'active', dead: 'removed' },
	{ column: 'state', type: 'varchar(20) not null', live: 'active', dead: 'deleted' }
);

const IDS = ['serial', 'identity', 'always identity', 'sequence', 'uuid'];

const shape = record({
	style: oneOf('plural', 'prefixed', 'camel'),
	itemNoun: oneOf('post', 'bookmark', 'ticket', 'recipe'),
	tagNoun: oneOf('tag', 'tag', 'label', 'keyword'),
	nameColumn: oneOf('name', 'name', 'title', 'label'),
	foreignKeys: oneOf(null, '', 'on delete cascade', 'deferrable initially deferred'),
	tagIds: oneOf(...IDS),
	linkIds: oneOf(null, null, ...IDS),
	hasUniqueNames: chance(70),
	/** Whether unique indexes leave out the rows that are marked as deleted. */
	hasPartialKeys: flag,
	scope: sometimes(
		45,
		record({
			column: oneOf('owner_id', 'user_id', 'project_id', 'language'),
			isOnItem: chance(65),
			isOnLink: chance(20),
			namesRepeat: chance(75)
		})
	),
	isPolymorphic: chance(25),
	position: sometimes(
		35,
		record({ column: oneOf('position', 'sort_order'), isRequired: flag, isUnique: chance(25) })
	),
	addedBy: sometimes(35, record({ isRequired: chance(30) })),
	hasSlugs: chance(40),
	hasDescriptions: flag,
	colours: sometimes(25, oneOf('shared', 'varied')),
	hasTimeStamps: flag,
	hasVersions: chance(15),
	marks: record({ item: sometimes(25, mark), tag: sometimes(25, mark), link: sometimes(25, mark) }),
	tagCounter: sometimes(
		40,
		record({
			column: oneOf('taggings_count', 'usage_count', 'num_items', 'frequency'),
			skipsDeletedItems: chance(30),
			hasTrigger: chance(20)
		})
	),
	itemCounter: sometimes(15, oneOf('tags_count', 'num_tags')),
	cachedList: sometimes(
		30,
		record({
			column: oneOf('cached_tag_list', 'tag_names', 'tag_cache'),
			form: oneOf(', ', ',', ' ', 'text[]', 'jsonb')
		})
	),
	followers: sometimes(35, oneOf('by key', 'by name', 'polymorphic')),
	hasParents: chance(15),
	hasClosure: chance(6),
	hasStatistics: chance(8)
});

/** `Docker` is another row of the same tag. */
export const NAMES = ['js', 'javascript', 'todo', 'old', 'docker', 'Docker'];

const link = record({ tag: pick, isDead: chance(20), by: oneOf(1, 2, 3) });
const rows = record({
	hasTwoSpellings: chance(25),
	deadTag: pick,
	followed: pick,
	items: fc.array(record({ isDead: chance(25), links: fc.array(link, { maxLength: 3 }) }), {
		minLength: 4,
		maxLength: 6
	}),
	otherLinks: fc.array(link, { minLength: 1, maxLength: 3 })
});

const step = (weight, kind, fields = {}) => ({
	weight,
	arbitrary: record({ kind: fc.constant(kind), ...fields })
});
const edits = [
	step(4, 'merge', { tag: pick, other: pick }),
	step(4, 'rename', { tag: pick, name: pick }),
	step(2, 'retire', { tag: pick }),
	step(2, 'replace', { tag: pick, other: pick }),
	step(2, 'split', { tag: pick, other: pick, name: pick }),
	step(4, 'add', { item: pick, name: pick }),
	step(3, 'remove', { item: pick, tag: pick })
];
const anyStep = fc.oneof(
	...edits,
	step(6, 'turn', { work: pick }),
	step(2, 'pull'),
	step(5, 'push', { deletes: flag })
);

export const CASE = record({
	shape,
	rows,
	opening: sometimes(15, oneOf('pushAtOnce', 'undoPull', 'addAgain')),
	steps: fc
		.tuple(fc.oneof(...edits), fc.array(anyStep, { minLength: 1, maxLength: 7, size: 'max' }))
		.map(([first, rest]) => [first, ...rest]),
	deletes: fc.tuple(flag, flag),
	undoOrder: fc.array(pick, { minLength: 8, maxLength: 8 })
});
