import { nameKey, nameProblem } from '$lib/contract/names';
import type { ProposalFile } from '$lib/contract/proposal';
import { visibleKey } from '$lib/contract/text-keys';
import { quoted } from '$lib/contract/wording';
import type { PlanContext } from '$lib/server/engine/operations/kind';
import { StepPlanner } from '$lib/server/library/proposals/planner';
import { lookalikeHolders } from '$lib/server/library/tags/lookalikes';
import { resolveNames } from '$lib/server/library/tags/resolve';
import type { StoredTag } from '$lib/server/library/tags/stored-tags';
import type { Translate } from '$lib/server/platform/catalogue';
import { AppError } from '$lib/server/platform/errors';
import type { StepInput } from '$lib/server/platform/tables';

export interface FromTo {
	line: number;
	from: string;
	to: string;
	reason?: string;
	/** Why the row cannot be read. */
	fault?: string;
}

/** By the key of its `from`, each row that has become a step. */
type Taken = Map<string, FromTo>;

/** Turns each row into a merge, a rename or an alias, by the tags as the rows before it leave them. */
export async function stepsOfRows(
	context: PlanContext,
	translate: Translate,
	rows: FromTo[]
): Promise<ProposalFile> {
	const names = rows.filter((row) => !faultOf(row)).flatMap(({ from, to }) => [from, to]);
	const planner = await StepPlanner.open(context, { ids: [], keys: [], names });
	const known = await lookalikeHolders(planner.context, names);
	// Otherwise each step would look its tags up by id, one query at a time.
	await planner.draft.keysById([...known.values()].map(({ id }) => id));
	const isKnown = ({ from }: FromTo): boolean => known.has(nameKey(from));
	const file: ProposalFile = { steps: [], left_out: [] };
	const taken: Taken = new Map();
	// A name that no tag has yet may belong with one that a later row renames.
	for (const row of [...rows.filter(isKnown), ...rows.filter((row) => !isKnown(row))]) {
		const { line, from, to, reason } = row;
		const step = faultOf(row) ?? (await stepOf(planner, row, taken));
		const outcome = typeof step === 'string' ? step : await planner.take(step);
		const problem = outcome instanceof AppError ? translate(outcome.code, outcome.values) : outcome;
		if (typeof problem === 'string') file.left_out.push({ line, from, to, problem });
		else {
			file.steps.push({ ...(step as StepInput), reason });
			taken.set(nameKey(from), row);
		}
	}
	file.left_out.sort((one, other) => one.line - other.line);
	return file;
}

function faultOf({ from, to, fault }: FromTo): string | undefined {
	if (fault) return fault;
	if (!from || !to) return `It has nothing under ${quoted(from ? 'to' : 'from')}.`;
	return nameProblem(from) ?? nameProblem(to) ?? undefined;
}

/** The row's step, or why it has none. */
async function stepOf(
	{ context }: StepPlanner,
	{ from, to }: FromTo,
	taken: Taken
): Promise<StepInput | string> {
	const earlier = taken.get(nameKey(from));
	if (earlier) return `Line ${earlier.line} already turns it into ${quoted(earlier.to)}.`;
	const [source] = (await lookalikeHolders(context, [from])).values();
	const [target] = (await resolveNames(context, [to])).values();
	if (!source)
		return target
			? { kind: 'add_alias', tag_id: target.id, text: from }
			: 'No tag has either name.';
	if (!isNamed(source, from)) return `It is already an alias of ${quoted(source.state.text)}.`;
	if (target && target.key !== source.key)
		return {
			kind: 'merge_tags',
			source_ids: [source.id],
			target_id: target.id,
			override_distinct: false
		};
	if (source.state.text === to) return 'The tag has that name already.';
	const opposite = target && taken.get(nameKey(to));
	if (opposite) return `Line ${opposite.line} goes the other way.`;
	return { kind: 'rename_tag', tag_id: source.id, text: to, occ_lock: source.occLock };
}

function isNamed({ state }: StoredTag, name: string): boolean {
	return visibleKey(state.text) === visibleKey(name);
}
