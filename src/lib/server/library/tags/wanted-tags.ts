import { distinctNames, isSystemName, nameKey } from '$lib/contract/names';
import { listed, quoted } from '$lib/contract/wording';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { PlanContext } from '$lib/server/engine/operations/kind';
import { meaningsOf } from './resolve';
import { presentTag } from './stored-tags';
import { tidyNewNames } from './tidy/name-rules';
import { AppError } from '$lib/server/platform/errors';

const NAMES_IN_MESSAGE = 10;

interface Options {
	/** The request's field to blame. */
	field: string;
	createMissing?: boolean;
	/** For names that come with items. An administrator who names a tag means that very name. */
	runsNameRules?: boolean;
}

/**
 * Finds the tags that typed names stand for, planning the missing ones where that is asked for.
 * The name of a split tag stands for its parts.
 */
export async function wantedTags(
	context: PlanContext,
	plan: Plan,
	names: string[],
	{ field, createMissing, runsNameRules }: Options
): Promise<(name: string) => number[]> {
	const distinct = distinctNames(names);
	const known = await meaningsOf(context, distinct);
	const missing = distinct.filter((name) => !known.has(nameKey(name)));
	const tidied = createMissing && runsNameRules ? await tidyNewNames(context, plan, missing) : [];
	if (tidied.length > 0) {
		const byName = new Map(tidied.map((arrival) => [nameKey(arrival.from), arrival.to]));
		const tidy = (name: string): string => byName.get(nameKey(name)) ?? name;
		const keysOf = await wantedTags(context, plan, distinct.map(tidy), { field, createMissing });
		for (const arrival of tidied) [arrival.tagKey] = keysOf(arrival.to);
		return (name) => keysOf(tidy(name));
	}
	for (const name of distinct) {
		const meaning = known.get(nameKey(name));
		if (!meaning || meaning.tags.length > 0) continue;
		throw new AppError('TAG_NAME_RETIRED', { name: quoted(name) }, [
			{ field, name, tag: presentTag(meaning.holder) }
		]).about({ type: 'tag', key: meaning.holder.key, field: 'status' });
	}

	const refused = createMissing ? missing.filter(isSystemName) : missing;
	if (refused.length > 0) {
		throw new AppError(
			refused.every(isSystemName) ? 'UNKNOWN_SYSTEM_TAGS' : 'UNKNOWN_TAGS',
			{ names: listed(refused, NAMES_IN_MESSAGE) },
			refused.map((name) => ({ field, name }))
		);
	}
	const created = new Map(missing.map((name) => [nameKey(name), plan.createTagOnce(name)]));
	return (name) =>
		known.get(nameKey(name))?.tags.map(({ key }) => key) ?? [created.get(nameKey(name)) as number];
}
