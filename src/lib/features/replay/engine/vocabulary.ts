import { TAG_TABLE, type TagEntity } from '$lib/contract/msr';
import type { Change } from './changes';
import {
	describe,
	isMoreTelling,
	shiftOf,
	usesOf,
	type TagDifference,
	type TagShift
} from './tag-notes';
import type { Tape } from './tape';
import { Top } from './top';

const RANKED = 15;
const PINNED = 4;
const MOST_DIFFERENCES = 50;
const MOST_MOMENTS = 30;

export type Tags = Map<string, Change<TagEntity>>;

export interface Bar {
	id: string;
	text: string;
	uses: number;
	/** Null for a tag that has just left the vocabulary. */
	rank: number | null;
	/** What the latest change did to it. */
	change?: TagDifference;
}

export interface Vocabulary {
	tagCount: number;
	useCount: number;
	bars: Bar[];
	/** Tags that the latest change touched, and that rank too low for `bars`. */
	pinned: Bar[];
	/** The latest changes in words, for a source that has no operations. */
	moments: { time: number; summary: string; others: number }[];
	/** Absent until the present is loaded. */
	sinceThen?: { counts: Partial<Record<TagShift, number>>; total: number; tags: TagDifference[] };
}

function differenceOf(
	id: string,
	before: TagEntity | null,
	after: TagEntity | null,
	tags: Tags
): TagDifference | undefined {
	const shift = shiftOf(before, after);
	if (!shift) return;
	const successor = tags.get(after?.merged_into ?? after?.replaced_by ?? '')?.state?.text;
	return { id, shift, before, after, successor };
}

function effectOf(
	{ id, replaced, state }: Change<TagEntity>,
	tags: Tags
): TagDifference | undefined {
	return differenceOf(id, replaced?.state ?? null, state, tags);
}

function outranks(a: TagEntity, b: TagEntity): boolean {
	return a.usage_count === b.usage_count ? a.text < b.text : a.usage_count > b.usage_count;
}

type Matcher = (tag: TagEntity | null) => boolean;

function rank(tape: Tape, tags: Tags, matches: Matcher): Omit<Vocabulary, 'moments'> {
	const { last } = tape;
	const active: TagEntity[] = [];
	const leaders = new Top(RANKED, outranks);
	const touched = new Top(PINNED, isMoreTelling);
	let useCount = 0;
	for (const row of tags.values()) {
		const change = row.time === last ? effectOf(row, tags) : undefined;
		if (change && (matches(change.before) || matches(change.after))) touched.offer(change);
		if (row.state?.status === 'active') {
			active.push(row.state);
			useCount += row.state.usage_count;
			if (matches(row.state)) leaders.offer(row.state);
		} else if (change?.before?.status === 'active' && matches(change.before)) {
			// A tag that has just left keeps its place for one step, so that its bar is seen to drain.
			leaders.offer(change.before);
		}
	}

	const barOf = ({ id, text }: TagEntity): Bar => {
		const row = tags.get(id);
		const tag = row?.state?.status === 'active' ? row.state : null;
		let place = 1;
		if (tag) for (const other of active) if (other.usage_count > tag.usage_count) place++;
		const change = row && row.time === last ? effectOf(row, tags) : undefined;
		return { id, text, uses: usesOf(tag), rank: tag && place, change };
	};
	const pinned = touched.values
		.filter(({ id }) => !leaders.values.some((leader) => leader.id === id))
		.map(({ before, after }) => barOf((after ?? before)!));
	return { tagCount: active.length, useCount, bars: leaders.values.map(barOf), pinned };
}

/** An import's batch holds thousands of changes, so each moment is put into words only once. */
const told = new WeakMap<Change, Vocabulary['moments'][number] | null>();

function recentMoments(tape: Tape, tags: Tags): Vocabulary['moments'] {
	const moments: Vocabulary['moments'] = [];
	for (const { latest, changes } of tape.moments()) {
		if (!told.has(latest)) {
			const effects = changes().flatMap((change) =>
				change.table === TAG_TABLE ? (effectOf(change as Change<TagEntity>, tags) ?? []) : []
			);
			const main = effects.reduce((a, b) => (isMoreTelling(b, a) ? b : a), effects[0]!);
			told.set(
				latest,
				main ? { time: latest.time, summary: describe(main), others: effects.length - 1 } : null
			);
		}
		const moment = told.get(latest);
		if (moment && moments.push(moment) === MOST_MOMENTS) break;
	}
	return moments;
}

function compare(then: Tags, now: Tags, matches: Matcher): Vocabulary['sinceThen'] {
	const counts: Partial<Record<TagShift, number>> = {};
	const top = new Top(MOST_DIFFERENCES, isMoreTelling);
	let total = 0;
	const note = (id: string, before: TagEntity | null, after: TagEntity | null): void => {
		const difference = differenceOf(id, before, after, now);
		if (!difference || !(matches(before) || matches(after))) return;
		counts[difference.shift] = (counts[difference.shift] ?? 0) + 1;
		total++;
		top.offer(difference);
	};
	let shared = 0;
	for (const { id, state } of now.values()) {
		const before = then.get(id);
		if (before) shared++;
		note(id, before?.state ?? null, state);
	}
	if (shared < then.size)
		for (const { id, state } of then.values()) if (!now.has(id)) note(id, state, null);
	return { counts, total, tags: top.values };
}

export function vocabularyOf(tape: Tape, search: string, present?: Tags): Vocabulary {
	const tags = (tape.tables.get(TAG_TABLE)?.rows ?? new Map()) as Tags;
	const wanted = search.trim().normalize().toLowerCase();
	const has = (name: string): boolean => name.toLowerCase().includes(wanted);
	// Every store starts with a few system tags, which are only clutter until they are used.
	const matches: Matcher = (tag) =>
		!!tag &&
		(wanted ? has(tag.text) || tag.aliases?.some(has) : !tag.is_system || tag.usage_count > 0);
	return {
		...rank(tape, tags, matches),
		moments: recentMoments(tape, tags),
		sinceThen: present && compare(tags, present, matches)
	};
}
