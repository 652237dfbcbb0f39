import fc from 'fast-check';
import { contentOf, holder, isLive, meaningOf } from './state';

const name = fc.constantFrom('a', 'b', 'c', 'd', 'e');
const anyName = fc.oneof({ arbitrary: name, weight: 7 }, fc.constantFrom('$x', '$x', '$locked'));
const names = fc.uniqueArray(anyName, { maxLength: 3 });
const ref = fc.constantFrom('1', '2', '3');
const refs = fc.uniqueArray(ref, { minLength: 1 });
const title = fc.constantFrom('one', 'two');
const pick = fc.noBias(fc.nat(999));
const picks = (minLength, maxLength = minLength) => fc.array(pick, { minLength, maxLength });
const policy = fc.oneof(
	fc.record({ creation: fc.constantFrom('editors', 'review', 'administrators') }),
	fc.record({ blocked_names: fc.uniqueArray(name, { maxLength: 2 }) }),
	fc.record({ most_tags_per_item: fc.constantFrom(null, 1, 2) })
);

/** `editors` in ten are made by the editor. */
const step = (weight, kind, fields = {}, editors = 0) => ({
	weight,
	arbitrary: fc.record({
		kind: fc.constant(kind),
		byEditor: fc.noBias(fc.nat(9)).map((roll) => roll >= 10 - editors),
		...fields
	})
});

const oneName = fc.array(name, { minLength: 1, maxLength: 1 });
const RULE = fc.record({
	kind: fc.constant('saveRule'),
	flag: fc.boolean(),
	when: fc.oneof(
		{ weight: 3, arbitrary: fc.record({ tag: oneName }) },
		fc.record({ title_words: title }),
		fc.record({ tag: oneName, not_tag: oneName })
	),
	add: fc.uniqueArray(fc.oneof({ arbitrary: name, weight: 7 }, fc.constant('$x')), {
		maxLength: 1,
		minLength: 1
	}),
	remove: fc.oneof({ weight: 2, arbitrary: fc.constant([]) }, oneName)
});

const CHANGE = fc.oneof(
	{ weight: 2, arbitrary: RULE },
	step(1, 'pauseRule', { pick }),
	step(2, 'deleteRule', { pick, flag: fc.boolean() }),
	step(8, 'save', { ref, title, names }, 4),
	step(
		8,
		'tag',
		{
			refs,
			add: fc.uniqueArray(anyName, { maxLength: 2 }),
			remove: fc.uniqueArray(anyName, { maxLength: 1 })
		},
		4
	),
	step(
		3,
		'addEach',
		{
			refs,
			adds: fc.array(fc.uniqueArray(anyName, { minLength: 1, maxLength: 2 }), {
				minLength: 3,
				maxLength: 3
			})
		},
		4
	),
	step(4, 'replace', { refs, from: name, to: name }, 4),
	step(
		5,
		'import',
		{
			rows: fc.uniqueArray(fc.record({ ref, title, names }), {
				minLength: 1,
				selector: (row) => row.ref
			})
		},
		3
	),
	step(4, 'delete', { refs }, 4),
	step(2, 'create', { name }, 5),
	step(3, 'rename', { name, picks: picks(1) }),
	step(2, 'addAlias', { name, picks: picks(1) }),
	step(2, 'removeAlias', { name, picks: picks(1) }),
	step(1, 'describe', { name, picks: picks(1) }),
	step(2, 'restrict', { flag: fc.boolean() }),
	step(3, 'setParent', { picks: picks(2) }),
	step(2, 'group', { group: fc.constantFrom(null, {}, { at_most_one: true }), picks: picks(1) }),
	step(6, 'merge', { picks: picks(2) }, 1),
	step(2, 'merge', { picks: picks(4) }),
	step(4, 'retire', { picks: picks(1, 2) }),
	step(3, 'tidy', { name, picks: picks(1, 2) }),
	step(3, 'split', { into: fc.uniqueArray(name, { minLength: 1, maxLength: 2 }), picks: picks(1) }),
	step(2, 'adopt', { name, group: fc.constantFrom(undefined, {}), picks: picks(1, 2) }),
	step(2, 'place', { picks: picks(3) }),
	step(2, 'restore', { picks: picks(1) }),
	step(1, 'approve', { picks: picks(1) }),
	step(1, 'distinguish', { picks: picks(2) }),
	step(4, 'setPolicy', { policy }),
	step(1, 'deleteTag', { picks: picks(1) }),
	step(3, 'unmerge', { picks: picks(1) }),
	step(2, 'rewind', { pick })
);

const TAKING_BACK = fc.oneof(
	step(20, 'undo', { pick }, 3),
	step(12, 'redo', { pick }, 3),
	step(4, 'undoMany', { picks: picks(2, 4) }, 1)
);

/** Redo goes wrong when something happens between it and the undo, which chance seldom arranges. */
const ROUND_TRIP = fc
	.tuple(CHANGE, fc.array(CHANGE, { minLength: 1, maxLength: 3, size: 'max' }))
	.map(([change, between]) => {
		const latest = { byEditor: change.byEditor, pick: -1 };
		return [change, { kind: 'undo', ...latest }, ...between, { kind: 'redo', ...latest }];
	});

/** A tag is deleted for good after items have lost it. */
const PURGE = fc.tuple(refs, picks(1)).map(([refs, picks]) => [
	{ kind: 'delete', refs },
	{ kind: 'retire', picks },
	{ kind: 'deleteTag', picks }
]);

/** An editor deletes items after an option on them was kept to administrators. */
const RESTRICTION = refs.map((refs) => [
	{ kind: 'tag', refs, add: ['$x'], remove: [] },
	{ kind: 'restrict', flag: true },
	{ kind: 'delete', refs, byEditor: true }
]);

const MERGE = picks(2).map((picks) => ({ kind: 'merge', picks }));
const LOSS = fc.oneof(
	refs.map((refs) => ({ kind: 'delete', refs })),
	refs.map((refs) => ({ kind: 'tag', refs, add: [], remove: ['a', 'b', 'c', 'd'] }))
);

/** A change is undone after a restore to just after it. */
const RESTORED = fc
	.tuple(fc.oneof(CHANGE, MERGE), fc.array(fc.oneof(CHANGE, LOSS), { minLength: 1, maxLength: 3 }))
	.map(([change, between]) => [
		change,
		{ kind: 'mark' },
		...between,
		{ kind: 'rewind', toMark: true },
		{ kind: 'undoMarked' }
	]);

/** A tag is unmerged while some of its items are without the survivor. */
const UNMERGED = fc
	.tuple(MERGE, LOSS, picks(1))
	.map(([merge, loss, picks]) => [
		merge,
		loss,
		{ kind: 'mark' },
		{ kind: 'unmerge', picks },
		{ kind: 'undoMarked' }
	]);

/** Two names that share a part are split at once, and perhaps undone and redone. */
const SPLITTING = fc
	.tuple(
		refs,
		refs,
		fc.array(fc.oneof(CHANGE, MERGE), { maxLength: 2 }),
		picks(2),
		fc.option(CHANGE, { freq: 2 })
	)
	.map(([first, second, before, picks, between]) => [
		{ kind: 'tag', refs: first, add: ['a/b'], remove: [] },
		{ kind: 'tag', refs: second, add: ['b/e'], remove: [] },
		...before,
		{ kind: 'splitMany', picks },
		...(between ? [{ kind: 'undo', pick: -1 }, between, { kind: 'redo', pick: -1 }] : [])
	]);

const alone = (steps) => steps.map((step) => [step]);
const PASSAGE = fc.oneof(
	{ weight: 8, arbitrary: alone(CHANGE) },
	{ weight: 6, arbitrary: alone(TAKING_BACK) },
	{ weight: 6, arbitrary: ROUND_TRIP },
	{ weight: 3, arbitrary: fc.oneof(RESTORED, UNMERGED) },
	{ weight: 2, arbitrary: SPLITTING },
	{ weight: 1, arbitrary: fc.oneof(PURGE, RESTRICTION) }
);

/** Some tags are put in a group that allows one of them. */
const GROUPING = fc.tuple(name, picks(3)).map(([name, picks]) => [
	{ kind: 'adopt', name, picks },
	{ kind: 'group', group: { at_most_one: true }, named: name }
]);

export const SCRIPT = fc.record({
	grouping: fc.oneof({ weight: 2, arbitrary: fc.constant([]) }, GROUPING),
	rules: fc.oneof(fc.constant([]), fc.array(RULE, { minLength: 2, maxLength: 3 })),
	steps: fc
		.array(PASSAGE, { minLength: 3, maxLength: 6, size: 'max' })
		.map((passages) => passages.flat()),
	// The order in which all is undone at the end, and whether that takes in the first import.
	order: picks(6),
	toEmpty: fc.boolean()
});

const SUITED = {
	restore: ({ status }) => status === 'retired',
	unmerge: ({ status }) => status === 'merged',
	deleteTag: ({ status }) => status !== 'active',
	splitMany: ({ status, text }) => status === 'active' && text.includes('/'),
	removeAlias: ({ aliases }) => aliases.length > 0
};

/** The tags that a step is about: mostly different ones, and ones that it can work on. */
export function chooseTags(state, { kind, picks = [], named }) {
	const ordinary = Object.values(state.tags).filter(
		({ text, status }) => status !== 'removed' && !text.startsWith('$')
	);
	if (named) return [holder(state, named)?.key];
	if (kind === 'restrict') return [holder(state, '$x')?.key];
	const keys = [];
	for (const pick of picks) {
		const suited = ordinary
			.filter(SUITED[kind] ?? (({ status }) => status === 'active'))
			.filter(({ key }) => !keys.includes(key));
		const among = suited.length > 0 && pick % 10 > 0 ? suited : ordinary;
		keys.push(among[Math.floor(pick / 10) % among.length]?.key);
	}
	return keys;
}

export function curationRequest(state, step, keys) {
	const ids = keys.map((key) => state.tags[key].id);
	const one = { tag_id: ids[0], occ_lock: state.tags[keys[0]]?.occ_lock };
	const groups = [0, 2].map((at) => ({ source_ids: [ids[at]], target_id: ids[at + 1] }));
	return {
		create: { kind: 'create_tag', text: step.name },
		rename: { kind: 'rename_tag', ...one, text: step.name },
		addAlias: { kind: 'add_alias', ...one, text: step.name },
		removeAlias: { kind: 'remove_alias', ...one, text: step.name },
		describe: { kind: 'update_tag', ...one, description: step.name },
		restrict: { kind: 'update_tag', ...one, toggle_role: step.flag ? 'administrator' : 'editor' },
		setParent: { kind: 'update_tag', ...one, parent_id: ids[1] },
		group: { kind: 'update_tag', ...one, group: step.group },
		merge: ids.length > 2 ? { kind: 'merge_groups', groups } : { kind: 'merge_tags', ...groups[0] },
		retire: { kind: 'retire_tags', tag_ids: [ids[0]], replacement_id: ids[1] },
		tidy: {
			kind: 'tidy_tags',
			tag_ids: ids,
			steps: [{ find: '^.+$', replace: step.name, regex: true }]
		},
		split: { kind: 'split_tag', tag_id: ids[0], into: step.into },
		splitMany: { kind: 'split_tags', tag_ids: ids, separator: '/' },
		adopt: { kind: 'set_parent', tag_ids: ids, parent_name: step.name, group: step.group },
		place: {
			kind: 'set_parent',
			moves: [0, 1].map((at) => ({ tag_id: ids[at], parent_id: ids[at + 1] }))
		},
		restore: { kind: 'restore_tags', tag_ids: ids },
		approve: { kind: 'approve_tags', tag_ids: ids },
		distinguish: { kind: 'mark_distinct', tag_ids: ids },
		setPolicy: { kind: 'set_policy', ...step.policy },
		deleteTag: { kind: 'delete_tag', ...one },
		unmerge: { kind: 'unmerge_tag', ...one }
	}[step.kind];
}

/** A step on items as a request and as the model's edits, or nothing if it makes no sense now. */
export function itemRequest(state, step, isAdmin) {
	const live = step.refs?.filter((ref) => isLive(state, ref));
	const selection = { item_ids: live?.map((ref) => state.items[ref].id), create_missing: true };
	const found = (name) => meaningOf(state, holder(state, name));
	const isKnown = (name) => found(name).length > 0;
	const isUsable = (name) => isKnown(name) || !(holder(state, name) || name.startsWith('$'));
	const isApart = (one, other) =>
		one !== other && !found(one).some((tag) => found(other).includes(tag));
	if (live?.length === 0) return undefined;
	switch (step.kind) {
		case 'save': {
			const { ref, title, names } = step;
			const held = (state.items[ref]?.tags ?? []).map((key) => state.tags[key]);
			const remove = held
				.filter((tag) => tag.status === 'active' && (isAdmin || tag.toggle_role === 'editor'))
				.filter((tag) => !names.some((name) => found(name).includes(tag)))
				.map(({ text }) => text);
			const isOnlyUnlock =
				remove.length === 1 &&
				names.every((name) => isKnown(name) && found(name).every((tag) => held.includes(tag)));
			return {
				request: {
					kind: 'save_item',
					ref,
					title,
					...contentOf(title),
					tags: names,
					create_missing: true
				},
				edits: [
					{
						ref,
						title,
						add: names,
						remove: remove.filter((name) => isOnlyUnlock || name !== '$locked'),
						upserts: true
					}
				]
			};
		}
		case 'tag': {
			const { add } = step;
			const remove = step.remove.filter((name) => add.every((other) => isApart(name, other)));
			if (add.length + remove.length === 0) return undefined;
			return {
				request: { kind: 'tag_items', ...selection, add, remove },
				edits: live.map((ref) => ({ ref, add, remove }))
			};
		}
		case 'addEach': {
			const edits = live
				.map((ref, at) => ({ ref, add: step.adds[at].filter(isKnown) }))
				.filter(({ add }) => add.length > 0);
			if (edits.length === 0) return undefined;
			const items = edits.map(({ ref, add }) => ({ item_id: state.items[ref].id, add }));
			return { request: { kind: 'add_tags', items }, edits };
		}
		case 'replace': {
			const replace = [{ from: step.from, to: step.to }];
			if (!isApart(step.from, step.to) || !isUsable(step.to)) return undefined;
			return {
				request: { kind: 'tag_items', ...selection, replace },
				edits: live.map((ref) => ({ ref, replace }))
			};
		}
		case 'delete':
			return {
				request: { kind: 'delete_items', ...selection },
				edits: live.map((ref) => ({ ref, isDeletion: true }))
			};
		case 'import':
			return {
				file: step.rows.map(({ ref, title, names }) => ({
					id: ref,
					title,
					...contentOf(title),
					tags: names
				})),
				edits: step.rows.map(({ ref, title, names }) => ({ ref, title, add: names, upserts: true }))
			};
	}
}
