import type { ImportReport } from './import';
import { counted, listed, quoted } from './wording';

export type Caution = 'debris' | 'joined' | 'overwritten' | 'kept';

/** The notes of a report that call for a decision, so that a page can offer one beside each. */
export function cautionsOf(report: ImportReport): Partial<Record<Caution, string>> {
	const { debris, joined, overwritten, kept } = report;
	const [change] = overwritten?.examples ?? [];
	const [join] = joined?.examples ?? [];
	const [keeper] = kept?.examples ?? [];
	return {
		debris:
			debris &&
			`Most of the names do not look like tags: ${listed(debris.examples)}. Check the column and the separator.`,
		joined:
			joined &&
			join &&
			`Rows with different titles share an id, and become one item. This happens to ${counted(joined.count, 'id')}, such as ${quoted(join.of)}, which joins ${listed(join.titles)}. If they are different items, choose another id column.`,
		overwritten:
			overwritten &&
			change &&
			`The file overwrites ${counted(overwritten.count, 'value')} in the library. For example, the ${change.field} of ${quoted(change.of)} changes from ${quoted(change.from)} to ${quoted(change.to)}.`,
		kept:
			kept &&
			keeper &&
			`Tags that are not in the file will stay on ${counted(kept.count, 'item')}, such as ${listed(keeper.tags)} on ${quoted(keeper.of)}. To remove them, replace tags (mode=replace).`
	};
}
