import { RE2JS } from 're2js';
import { distinctNames, nameProblem } from '$lib/contract/names';
import { invalidField } from '$lib/server/platform/errors';
import { compilePattern, TimeBudget } from '../patterns';
import type { BulkTag } from '../stored-tags';

interface Pieces {
	names: string[];
	/** What a pattern's groups leave of the name. */
	dropped: string[];
}

export interface Cut extends Pieces {
	tag: BulkTag;
}

type Cutter = (name: string) => Pieces | undefined;

/** Cuts each tag's name into the names of its parts. Tags whose names do not fit are left out. */
export async function cutNames(
	tags: BulkTag[],
	{ separator = '', pattern }: { separator?: string; pattern?: string }
): Promise<Cut[]> {
	const cut = pattern
		? byGroups(pattern.normalize('NFC'))
		: atSeparator(separator.normalize('NFC'));
	const [budget, cuts] = [new TimeBudget('pattern'), [] as Cut[]];
	for (const tag of tags) {
		const pieces = cut(tag.state.text);
		if (pieces) cuts.push({ tag, names: distinctNames(pieces.names), dropped: pieces.dropped });
		if (budget.isSliceOver()) await budget.nextSlice();
	}
	return cuts;
}

function isName(piece: string): boolean {
	return !nameProblem(piece);
}

/** A separator must stand between two names, or `c#` would lose its sign to a split at `#`. */
function atSeparator(separator: string): Cutter {
	return (name) => {
		const names = name.split(separator).filter(isName);
		return names.length > 1 ? { names, dropped: [] } : undefined;
	};
}

function byGroups(source: string): Cutter {
	const pattern = compilePattern(source, 'pattern', RE2JS.CASE_INSENSITIVE);
	const groups = Array.from({ length: pattern.groupCount() }, (_, at) => at + 1);
	if (groups.length === 0)
		throw invalidField('pattern', 'Put brackets round each part, as in (\\D+)(\\d+).');
	return (name) => {
		const match = pattern.matcher(name);
		if (!match.find()) return undefined;
		const spans = groups.map((group) => ({ start: match.start(group), end: match.end(group) }));
		const [names, rest]: [string[], string[]] = [[], []];
		let at = 0;
		for (const { start, end } of spans.sort((one, other) => one.start - other.start)) {
			// A group that took no part starts at -1. One within another, as in `((19|20)\d\d)`, is no part.
			if (start < at) continue;
			rest.push(name.slice(at, start));
			names.push(name.slice(start, end));
			at = end;
		}
		const dropped = [...rest, name.slice(at)].map((piece) => piece.trim()).filter(Boolean);
		return { names: names.filter(isName), dropped };
	};
}
