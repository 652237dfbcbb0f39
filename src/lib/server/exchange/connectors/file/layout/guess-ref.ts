import { listed, quoted } from '$lib/contract/wording';
import { headerRank, pointsElsewhere } from '../../../formats/headers';
import type { ColumnPicker } from './columns';
import type { Column } from './profile';

/** As Web of Science, Scopus and library catalogues head their own ids. */
const UNIQUE_ID = /\bunique (\w+ )?id|^(ut|eid)$|^accession (number|no)\b/i;
const PUBMED_ID = /^(pub ?med|pm) ?id$/i;
const MOST = 0.8;

/** With no id: the first of `standIns` that there is, or the only column beside the tags. */
export function guessRef(
	picker: ColumnPicker,
	tags: Column[],
	standIns: (Column | undefined)[],
	{ mayUseNames }: { mayUseNames: boolean }
): Column | undefined {
	const { columns } = picker.profile;
	const others = columns.filter((column) => !tags.includes(column));
	const [byName, ...rivals] = mayUseNames ? bestNamed(picker, tags) : [];
	const standIn =
		standIns.find(Boolean) ?? (others.length === 1 && tags.length > 0 ? others[0] : undefined);

	const unique = mayUseNames ? sounderId(picker, others, byName, rivals) : undefined;
	if (unique && unique !== byName) {
		picker.notes.push(
			`${quoted(unique.name)} was used as the id, because it identifies the rows best.`
		);
		return unique;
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
	return byName ?? standIn;
}

/** A DOI, an ISBN or a PubMed id names a work, which a record may lack or share with another. */
function sounderId(
	{ profile }: ColumnPicker,
	columns: Column[],
	byName: Column | undefined,
	rivals: Column[]
): Column | undefined {
	const usable = (column: Column): boolean => !column.holdsLists && !pointsElsewhere(column.name);
	// One broken or repeated row must not change the id from one export to the next.
	const own = columns.find(
		(column) =>
			UNIQUE_ID.test(column.name) &&
			usable(column) &&
			column.filled >= (byName?.filled ?? profile.rows * MOST) &&
			column.distinctShare >= Math.min(byName?.distinctShare ?? 1, MOST)
	);
	// Web of Science heads a list of keywords "ID".
	if (!byName || isSure(byName)) return !byName || byName.share(/; /) > 0.5 ? own : undefined;
	// An id that often repeats is one of a file with a row for each tag.
	if (byName.distinctShare < MOST) return undefined;
	const fullest = Math.max(...columns.map(({ filled }) => filled));
	const isOfWork = rankOf(byName) === headerRank('ref', 'doi') || PUBMED_ID.test(byName.name);
	const isFlawed = byName.filled < fullest || (isOfWork && byName.hasRepeats);
	const isSound = (column: Column): boolean =>
		usable(column) && column.filled === fullest && !column.hasRepeats;
	if (isFlawed) return own ?? rivals.find(isSound);
	return isOfWork ? own : undefined;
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
