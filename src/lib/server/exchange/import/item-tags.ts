import type { ImportReport, ItemRow, Reading } from '$lib/contract/import';
import { nameKey } from '$lib/contract/names';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { Planned } from '$lib/server/engine/operations/kind';
import type { Scope } from '$lib/server/platform/database';
import { listOnce } from '../connectors/file/report';
import { TagNames } from '../sync/names/tag-names';
import { LocalTags } from '../sync/snapshot/local-tags';

/** By each of a file's spellings, the active tags that it stands for. */
export type KnownTags = Map<string, number[]>;

export interface ItemTags {
	keysOf(spelling: string): number[];
	/** The name that it is read as, if it is a path, has entities, or is changed by name rules. */
	nameOf(spelling: string): string;
	/** Adds the plan's new tags to those known, once they are stored. */
	record: Required<Planned>['record'];
}

/**
 * Finds and plans tags as a pull does, and reports the names that lead elsewhere or nowhere. It adds
 * to `known` those that later batches need not look up again.
 */
export async function planItemTags(
	scope: Scope,
	plan: Plan,
	items: ItemRow[],
	{ known, reading, report }: { known: KnownTags; reading?: Reading; report: ImportReport }
): Promise<ItemTags> {
	const unknown: string[] = [];
	for (const item of items) for (const each of item.tags) if (!known.has(each)) unknown.push(each);
	const tags = new LocalTags(scope);
	const names = new TagNames(scope, plan, tags, reading);
	await names.load(unknown);
	const nameOf = (spelling: string): string =>
		names.meaningOf(spelling) ?? names.tidiedOf(spelling)?.to ?? spelling;
	const planned: KnownTags = new Map();
	for (const spelling of new Set(unknown)) {
		const [name, found] = [nameOf(spelling), names.find(spelling)];
		if (found && tags.targets(found).length === 0) {
			listOnce(report.skipped_tags, { name, reason: 'retired' });
			continue;
		}
		const targets = tags.targets(names.findOrCreate(spelling));
		const others = targets.filter(({ text }) => text !== name && nameKey(text) !== nameKey(name));
		if (found && found > 0)
			for (const { text } of others) listOnce(report.resolved_names, { name, tag: text });
		const keys = targets.map(({ key }) => key);
		(found && found > 0 && name === spelling ? known : planned).set(spelling, keys);
	}
	return {
		nameOf,
		keysOf: (spelling) => known.get(spelling) ?? planned.get(spelling) ?? [],
		async record(storedKey) {
			for (const { key, before, after } of plan.tags) {
				if (!before && planned.get(after.text)?.[0] === key)
					known.set(after.text, [storedKey(key)]);
			}
		}
	};
}
