import { groupBy } from '$lib/server/platform/group-by';
import type { CachedList } from '../../inference/cached-lists';
import { isAnyOf } from '../../schema/fragments';
import { columnLike } from '../../schema/names';
import type { LinkPlan } from '../../schema/plan';
import type { Edits, Push } from '../push/push';
import { UndoRecords } from '../push/records';
import { selectRows } from '../push/rows';

/**
 * Where a link may or may not have a tagger, an item's cached list can leave out the tags that only
 * taggers gave it. Listing one would have the application save it as the item's own.
 */
export class PersonalTags {
	readonly #changed = new Map<string, string[]>();

	private constructor(
		private readonly records: UndoRecords<string[]>,
		/** By item, the tags that earlier pushes left out. One may come back in an undo. */
		private readonly earlier: Map<string, string[]>,
		private readonly givenOnlyByTaggers: Map<string, string[]>
	) {}

	static async load(push: Push<LinkPlan>, list: CachedList, refs: string[]): Promise<PersonalTags> {
		const { links } = push.plan;
		const records = new UndoRecords<string[]>(push, `unlisted ${list.column.name}`);
		const tagger = columnLike(links.table, /^(tagger|owner|user)_id$/);
		if (!tagger?.isNullable || !tagger.mayRead)
			return new PersonalTags(records, new Map(), new Map());
		const rows = await selectRows(push.session, links, isAnyOf(links, links.item, refs));
		const given = Array.from(
			groupBy(rows, (row) => row[links.item.name]!),
			([ref, ofItem]) => {
				const byTag = [...groupBy(ofItem, (row) => row[links.tag.name]!)];
				const personal = byTag.filter(([, each]) => each.every((row) => row[tagger.name] !== null));
				return [ref, personal.map(([tag]) => tag)] as const;
			}
		);
		return new PersonalTags(records, await records.get(refs), new Map(given));
	}

	/** The ids of the tags that the item's list goes on leaving out after its edit. */
	unlisted(ref: string, isListed: (id: string) => boolean, edits?: Edits): Set<string> {
		const known = [...(this.earlier.get(ref) ?? []), ...(this.givenOnlyByTaggers.get(ref) ?? [])];
		const ids = new Set(known.filter((id) => !isListed(id)));
		for (const { from, to } of edits?.get(ref)?.replace ?? []) {
			if (ids.has(from)) ids.add(to);
			else ids.delete(to);
		}
		if (known.length > 0) this.#changed.set(ref, [...ids]);
		return ids;
	}

	remember(): Promise<void> {
		return this.records.set(this.#changed);
	}
}
