import { sql } from 'kysely';
import { nameKey } from '$lib/contract/names';
import { USUAL_STEPS, type TidyStep } from '$lib/contract/tidy';
import { namesHeld } from '$lib/server/engine/changes/write-rows';
import type { BulkTag } from '$lib/server/library/tags/stored-tags';
import { decideOutcomes, type Outcome } from '$lib/server/library/tags/tidy/outcomes';
import { applySteps } from '$lib/server/library/tags/tidy/steps';
import type { Subject } from '$lib/server/library/tags/tidy/subjects';
import { selectValue, type Scope } from '$lib/server/platform/database';

export interface TidyAnswer {
	text: string;
	/** The other tag that has this name already. */
	holderKey?: number;
	steps: TidyStep[];
}

/** By key, what the usual steps would do to each tag if it were tidied alone. */
export async function tidyAnswers(scope: Scope, all: BulkTag[]): Promise<Map<number, TidyAnswer>> {
	const tags = all.filter(({ isSystem }) => !isSystem);
	const usual = await usualSteps(scope);
	const texts = await applySteps(scope, usual, tags.map(subjectOf));
	const outcomes: Outcome[] = tags
		.map((tag, at) => ({ tag, text: texts[at] as string }))
		.filter(({ tag, text }) => text !== tag.state.text);
	await decideOutcomes(scope, outcomes);

	const moving = new Set(outcomes.map(({ tag }) => tag.key));
	const answers = new Map<number, TidyAnswer>();
	for (const { tag, text, survivor, problem } of outcomes) {
		if (problem) continue;
		// A survivor that would get the name only by being tidied too does not have it yet.
		const holds = ({ key, state }: BulkTag): boolean =>
			!moving.has(key) || namesHeld(state).some((name) => nameKey(name) === nameKey(text));
		const holderKey = survivor && holds(survivor) ? survivor.key : undefined;
		const steps = await neededSteps(scope, usual, tag, (result) =>
			holderKey ? nameKey(result) === nameKey(text) : result === text
		);
		if (steps) answers.set(tag.key, { text, holderKey, steps });
	}
	return answers;
}

/** A library that writes `Machine Learning` does not want its new names in lower case. */
async function usualSteps({ db, tenantId }: Scope): Promise<TidyStep[]> {
	const isLowerCase = await selectValue(
		db,
		sql<boolean>`(select count(*) filter (where text <> lower(text)) * 10 < count(*) from tag
			where tenant_id = ${tenantId} and status = 'active' and not is_pending and not is_system)`
	);
	return USUAL_STEPS.filter((step) => isLowerCase || !('case' in step));
}

function subjectOf({ key, state, usageCount }: BulkTag): Subject {
	return { key, text: state.text, uses: usageCount };
}

/**
 * A rule made from one answer must not do more to later names than the person saw it do. There are
 * no such steps if the name came out right only because other tags were tidied with it.
 */
async function neededSteps(
	scope: Scope,
	usual: TidyStep[],
	tag: BulkTag,
	isRight: (text: string) => boolean
): Promise<TidyStep[] | undefined> {
	const suffice = async (steps: TidyStep[]): Promise<boolean> =>
		(await applySteps(scope, steps, [subjectOf(tag)])).every(isRight);
	let needed = usual;
	// From the last, which asks the database and is seldom needed.
	for (const step of usual.toReversed()) {
		const without = needed.filter((other) => other !== step);
		if (await suffice(without)) needed = without;
	}
	return needed !== usual || (await suffice(needed)) ? needed : undefined;
}
