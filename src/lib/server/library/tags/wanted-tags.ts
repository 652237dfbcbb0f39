import { distinctNames, isSystemName, nameKey } from '$lib/contract/names';
import { listed, quoted } from '$lib/contract/wording';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { PlanContext } from '$lib/server/engine/operations/kind';
import { meaningsOf } from './resolve';
import { presentTag } from './stored-tags';
import { AppError } from '$lib/server/platform/errors';

const NAMES_IN_MESSAGE = 10;

/**
 * Finds the tags that typed names stand for, planning the missing ones where that is asked for.
 * The name of a split tag stands for its parts.
 */
export async function wantedTags(
	context: PlanContext,
	plan: Plan,
	names: string[],
	{ field, createMissing }: { field: string; createMissing?: boolean }
): Promise<(name: string) => number[]> {
	const distinct = distinctNames(names);
	const known = await meaningsOf(context, distinct);
	for (const name of distinct) {
		const meaning = known.get(nameKey(name));
		if (!meaning || meaning.tags.length > 0) continue;
		throw new AppError('TAG_NAME_RETIRED', { name: quoted(name) }, [
			{ field, name, tag: presentTag(meaning.holder) }
		]).about({ type: 'tag', key: meaning.holder.key, field: 'status' });
	}

	const unknown = distinct.filter((name) => !known.has(nameKey(name)));
	const refused = createMissing ? unknown.filter(isSystemName) : unknown;
	if (refused.length > 0) {
		throw new AppError(
			refused.every(isSystemName) ? 'UNKNOWN_SYSTEM_TAGS' : 'UNKNOWN_TAGS',
			{ names: listed(refused, NAMES_IN_MESSAGE) },
			refused.map((name) => ({ field, name }))
		);
	}
	const created = new Map(unknown.map((name) => [nameKey(name), plan.createTagOnce(name)]));
	return (name) =>
		known.get(nameKey(name))?.tags.map(({ key }) => key) ?? [created.get(nameKey(name)) as number];
}
