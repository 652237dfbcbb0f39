import { listed, quoted } from '$lib/contract/wording';
import { headerRank, pointsElsewhere } from '../formats/headers';
import type { ColumnPicker } from './columns';
import type { Column } from './profile';

/** As Web of Science, Scopus and library catalogues head their own ids. */
const UNIQUE_ID = /\bunique id|^ut$|^accession (number|no)\b/i;

export interface RefGuess {
	ref?: Column;
	/** What the columns' names alone would choose, as version 0.1 did. */
	former?: Column;
}

/** With no id: the first of `standIns` that there is, or the only column beside the tags. */
export function guessRef(
	picker: ColumnPicker,
	tags: Column[],
	standIns: (Column | undefined)[],
	{ mayUseNames }: { mayUseNames: boolean }
): RefGuess {
	const { columns, rows } = picker.profile;
	const others = columns.filter((column) => !tags.includes(column));
	const [byName, ...rivals] = mayUseNames ? bestNamed(picker, tags) : [];
	const standIn =
		standIns.find(Boolean) ?? (others.length === 1 && tags.length > 0 ? others[0] : undefined);

	// A DOI or an ISBN names a work, which a record may lack or share with another.
	const isSoundId = ({ name, filled, hasRepeats, holdsLists }: Column): boolean =>
		filled === rows && !hasRepeats && !holdsLists && !pointsElsewhere(name);
	const unique =
		!mayUseNames || (byName && rankOf(byName) > headerRank('ref', 'doi'))
			? undefined
			: (others.find((column) => UNIQUE_ID.test(column.name) && isSoundId(column)) ??
				[byName, ...rivals].find((column) => column && isSoundId(column)));
	if (unique && unique !== byName) {
		picker.notes.push(`${quoted(unique.name)} is the id, because every row has its own.`);
		return { ref: unique, former: byName ?? standIn };
	}

	const equals = rivals.filter((column) => byName && rankOf(column) === rankOf(byName));
	if (byName?.hasRepeats && equals.length > 0) {
		const names = listed([byName, ...equals].map(({ name }) => name));
		picker.ask(
			'ref',
			`${names} could each be the id. Choose the id column, as in ref=${byName.name}.`
		);
	} else if (byName && !isSure(byName) && rivals.length > 0)
		picker.notes.push(`Of several columns named like an id, ${quoted(byName.name)} was used.`);
	else if (!byName && standIn)
		picker.notes.push(
			`With no id column, rows that have the same ${quoted(standIn.name)} are one item.`
		);
	return { ref: byName ?? standIn };
}

function rankOf({ name }: Column): number {
	return headerRank('ref', name);
}

function isSure(column: Column): boolean {
	return rankOf(column) > headerRank('ref', 'item id');
}

/** The usable columns that are named like an id, the best first. */
function bestNamed(picker: ColumnPicker, tags: Column[]): Column[] {
	const tagged = Math.max(0, ...tags.map(({ filled }) => filled));
	const hasOtherName = picker.candidates('title').length + picker.candidates('url').length > 0;
	const usable = picker
		.candidates('ref')
		.filter(
			(column) =>
				!tags.includes(column) &&
				column.filled >= (isSure(column) ? tagged / 2 : picker.profile.rows * 0.9) &&
				!column.holdsLists &&
				!(pointsElsewhere(column.name) && column.hasRepeats && hasOtherName)
		);
	const own = usable.filter(({ name }) => !pointsElsewhere(name));
	const pool = own.length > 0 ? own : usable;
	const equals = pool.filter((column) => rankOf(column) === rankOf(pool[0] as Column));
	const best = equals.find(({ hasRepeats }) => !hasRepeats) ?? equals[0];
	return best ? [best, ...pool.filter((column) => column !== best)] : [];
}
