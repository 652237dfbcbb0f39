import { isObject } from '../cells/json-records';
import { isPlural, tagsRank } from '../headers';

const ENOUGH_RECORDS = 200;

export interface TaggedRecords {
	/** How many of the first records have tags, and how many were looked at. */
	tagged: number;
	seen: number;
	/** Where the records are folders or boards, the name of the lists that hold their items. */
	inner?: string;
	/** Where the records have tags themselves, the name of the lists of tagged ones inside them. */
	unread?: string;
}

/** Whether a list's first records have tags, or else the records inside them. `chosen` are columns. */
export async function findTags(
	chunks: AsyncIterable<{ record: unknown }[]>,
	chosen: string[] = []
): Promise<TaggedRecords> {
	let [tagged, seen] = [0, 0];
	let inner: string | undefined;
	let innerTagged = 0;
	for await (const found of chunks) {
		for (const { record } of found) {
			const isChosen = Object.keys(fieldsOf(record)).some((key) =>
				chosen.some((name) => name.split('.')[0] === key)
			);
			if (isChosen || hasTags(record)) tagged++;
			inner ??= taggedListIn(record);
			if (inner) innerTagged += itemsIn(record, inner).filter(hasTags).length;
		}
		if ((seen += found.length) >= ENOUGH_RECORDS) break;
	}
	return tagged === 0 ? { tagged: innerTagged, seen, inner } : { tagged, seen, unread: inner };
}

/** The members of every list of this name, however deep. A record that has no such list is an item. */
export function itemsIn(record: unknown, name: string): unknown[] {
	const lists = listsIn(record, name);
	if (lists.length === 0) return [record];
	const items = lists.flat().flatMap((member) => itemsIn(member, name));
	return hasTags(record) ? [record, ...items] : items;
}

function listsIn(value: unknown, name: string): unknown[][] {
	const fields = fieldsOf(value);
	return Object.keys(fields).flatMap((key) =>
		key === name && Array.isArray(fields[key]) ? [fields[key]] : listsIn(fields[key], name)
	);
}

function taggedListIn(value: unknown): string | undefined {
	for (const key in fieldsOf(value)) {
		const field = fieldsOf(value)[key];
		const name = Array.isArray(field) && field.some(hasTags) ? key : taggedListIn(field);
		if (name) return name;
	}
}

function hasTags(record: unknown): boolean {
	return (
		isObject(record) &&
		Object.keys(record).some(
			(key) =>
				(tagsRank(key) > 0 && (isPlural(key) || Array.isArray(record[key]))) || hasTags(record[key])
		)
	);
}

/** Read by key, since `Object.entries` doubles the memory that a large record takes. */
function fieldsOf(value: unknown): Record<string, unknown> {
	return typeof value === 'object' ? ((value ?? {}) as Record<string, unknown>) : {};
}
