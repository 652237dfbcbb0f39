import { distinctNames, isSystemName, nameKey } from '$lib/contract/names';
import { spellingKey } from '$lib/contract/text-keys';
import { quoted } from '$lib/contract/wording';
import { readPolicy } from '$lib/server/library/policy/policy';
import type { Scope } from '$lib/server/platform/database';
import { meaningsOf, type Meaning } from '../resolve';
import type { Cut } from './cut-names';

/** A cut whose `names` are those that the tag's items will get, unless it has a problem. */
export interface Outcome extends Cut {
	problem?: string;
}

/** Finds what would refuse each tag's split, so that one tag does not hold up the rest. */
export async function decideOutcomes(scope: Scope, cuts: Cut[]): Promise<Outcome[]> {
	const meanings = await meaningsOf(scope, distinctNames(cuts.flatMap(({ names }) => names)));
	const blocked = new Set((await readPolicy(scope)).blocked_names.map(spellingKey));
	const outcomes = cuts.map((cut): Outcome => {
		const names = cut.names.flatMap(
			(name) => meanings.get(nameKey(name))?.tags.map(({ state }) => state.text) ?? name
		);
		return { ...cut, names, problem: problemOf(cut, meanings, blocked) };
	});
	splitPartsToo(outcomes);
	return outcomes;
}

function problemOf(
	{ tag, names }: Cut,
	meanings: Map<string, Meaning>,
	blocked: Set<string>
): string | undefined {
	if (tag.state.group_flags) return 'It is a group.';
	if (tag.isSystem) return 'It is a system tag.';
	if (names.length === 0) return 'All of its parts are empty.';
	for (const name of names) {
		const [part, tags] = [quoted(name), meanings.get(nameKey(name))?.tags];
		if (isSystemName(name)) return `${part} would be a system tag.`;
		if (!tags && blocked.has(spellingKey(name))) return `The policy blocks ${part}.`;
		if (tags?.length === 0) return `${part} is retired.`;
		if (tags?.some(({ key }) => key === tag.key)) return `${part} stands for this very tag.`;
		if (tags?.some(({ state }) => state.group_flags))
			return `${part} is a group, which is not put on items.`;
	}
}

/**
 * A part that is itself being split gives way to its own parts, since it will be retired. Aliases can
 * lead from tag to tag in a circle, and then the one that closes it stays whole.
 */
function splitPartsToo(outcomes: Outcome[]): void {
	const byName = new Map(outcomes.map((outcome) => [outcome.tag.state.text, outcome]));
	const [begun, finished] = [new Set<Outcome>(), new Set<Outcome>()];
	function finish(outcome: Outcome): void {
		if (outcome.problem || begun.has(outcome)) return;
		begun.add(outcome);
		const names = outcome.names.flatMap((name) => {
			const inner = byName.get(name);
			if (inner) finish(inner);
			if (!inner || inner.problem) return name;
			if (!finished.has(inner)) outcome.problem = `Its part ${quoted(name)} leads back to it.`;
			return inner.names;
		});
		outcome.names = distinctNames(names);
		finished.add(outcome);
	}
	outcomes.forEach(finish);
}
