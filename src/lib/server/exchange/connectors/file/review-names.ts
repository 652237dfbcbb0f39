import type { ImportReport, Reading } from '$lib/contract/import';
import { cautionsOf } from '$lib/contract/import-cautions';
import { nameKey } from '$lib/contract/names';
import { WIDE_MARKS } from '$lib/contract/separators';
import { counted, listed, quoted } from '$lib/contract/wording';
import { decodeEntities, hasEntity } from '../../formats/cells/entities';
import type { RowReader } from './row-reader';
import { meaningOf, PATH_MARKS, stepsOf, type Path } from './names/meaning';
import { labelsOf, namesakesNote, sharedNames } from './names/namesakes';

const SEPARATOR = new RegExp(`[,;|${WIDE_MARKS}]|><`);
const STRAY_QUOTE = /^["'“[{].*[^"'”\]}]$|^[^"“[{].*["”\]}]$|^[["'{].*["'\]}]$/;
/** A long hexadecimal id, a number that is no year, or a name that ends in an address. */
const REFERENCE = /^(?=.*\d)[\da-f]{8}-?[\da-f-]{4,}$|^(?!(19|20)\d\d$)\d+$|https?:\/\/\S+$/i;
/** Words seldom change case, or between letters and digits. Random ids do it every few characters. */
const SWITCH = /[a-z](?=[A-Z\d])|[A-Z](?=\d)|\d(?=[A-Za-z])/g;
const EXAMPLES = 3;
const WHOLE_NAMES =
	'Some names were kept as they are written, because existing tags have exactly those names.';

/** Says what was made of a file's distinct names, once all are known, and how they are to be read. */
export function reviewNames(reader: RowReader, { isLiteral }: { isLiteral: boolean }): Reading {
	const { layout, report, stored } = reader;
	const { paths, entities } = layout;
	const isWhole = (spelling: string): boolean =>
		meaningOf(spelling, layout)[0] !== spelling && stored.has(spelling);
	const all = reader.spellings;
	const spellings = all.filter((spelling) => !isWhole(spelling));
	if (spellings.length < all.length || reader.findings.whole_names) report.notes.push(WHOLE_NAMES);
	const meanings = spellings.map((spelling) => meaningOf(spelling, layout));
	const nested = meanings.filter(({ length }) => length > 1);
	const shared_names = sharedNames(nested);
	const names = meanings.map((path) => path.at(-1) as string);
	if (!isLiteral) {
		const notes = [
			entities && entitiesNote(spellings.filter(hasEntity)),
			paths ? pathsNote(nested, paths) : wholePathsNote(names),
			layout.content === 'items' && namesakesNote(toldApart(nested, new Set(shared_names))),
			debrisNote(names, report)
		];
		report.notes.push(...notes.filter((note) => typeof note === 'string'));
	}
	return { paths, entities, shared_names };
}

function entitiesNote([first, ...others]: string[]): string | undefined {
	return (
		first &&
		`HTML entities were decoded in ${counted(others.length + 1, 'name')}: ${quoted(first)} is read as ${quoted(decodeEntities(first))}.`
	);
}

function pathsNote([first, ...others]: Path[], mark: string): string | undefined {
	if (!first) return undefined;
	const [parent = '', child = ''] = first.slice(-2);
	return `${counted(others.length + 1, 'name is a path', 'names are paths')}: ${quoted(first.join(mark))} puts ${quoted(child)} under ${quoted(parent)}.`;
}

function wholePathsNote(names: string[]): string | undefined {
	const found = names.filter((name) => PATH_MARKS.some((mark) => stepsOf(name, mark)));
	if (found.length === 0) return undefined;
	return `Names such as ${listed(found.slice(0, 1))} were kept whole, and not read as paths.`;
}

function toldApart(paths: Path[], shared: Set<string>): string[] {
	return paths.flatMap((path) =>
		labelsOf(path, (name) => shared.has(nameKey(name))).filter((label, at) => label !== path[at])
	);
}

function debrisNote(names: string[], report: ImportReport): string | undefined {
	const joined = names.filter((name) => SEPARATOR.test(name));
	const debris = names.filter(isDebris);
	if (debris.length > names.length / 2) {
		report.debris = { count: debris.length, examples: debris.slice(0, EXAMPLES) };
		return cautionsOf(report).debris;
	}
	if (joined.length === 0) return undefined;
	return `${counted(joined.length, 'name holds a separator and was', 'names hold a separator and were')} kept whole, such as ${listed(joined.slice(0, 1))}.`;
}

function isDebris(name: string): boolean {
	const count = (pattern: RegExp): number => name.match(pattern)?.length ?? 0;
	return (
		SEPARATOR.test(name) ||
		STRAY_QUOTE.test(name) ||
		REFERENCE.test(name) ||
		(/^[\w-]{8,}$/.test(name) && count(SWITCH) >= Math.max(3, name.length / 5)) ||
		count(/[([{]/g) !== count(/[)\]}]/g)
	);
}
