import { COMMAS_AND_SEMICOLONS, HASHES } from '$lib/contract/compound-names';
import { nameKey } from '$lib/contract/names';
import type { TidyStep } from '$lib/contract/tidy';
import { namesHeld } from '$lib/server/engine/changes/write-rows';
import type { BulkTag } from '$lib/server/library/tags/stored-tags';
import { decideOutcomes, type Outcome } from '$lib/server/library/tags/tidy/outcomes';
import { applySteps } from '$lib/server/library/tags/tidy/steps';
import type { Scope } from '$lib/server/platform/database';

const USUAL_STEPS: TidyStep[] = [
	{ strip_start: HASHES },
	{ strip_end: COMMAS_AND_SEMICOLONS },
	{ case: 'lower' }
];

export interface TidyAnswer {
	text: string;
	/** The other tag that has this name already. */
	holderKey?: number;
	steps: TidyStep[];
}

/** By key, what the usual steps would do to each tag if it were tidied alone. */
export async function tidyAnswers(scope: Scope, all: BulkTag[]): Promise<Map<number, TidyAnswer>> {
	const tags = all.filter(({ isSystem }) => !isSystem);
	const texts = await applySteps(
		USUAL_STEPS,
		tags.map(({ state }) => state.text)
	);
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
		const steps = await neededSteps(tag.state.text, (result) =>
			holderKey ? nameKey(result) === nameKey(text) : result === text
		);
		answers.set(tag.key, { text, holderKey, steps });
	}
	return answers;
}

/** A rule made from one answer must not do more to later names than the person saw it do. */
async function neededSteps(name: string, isRight: (text: string) => boolean): Promise<TidyStep[]> {
	let needed = USUAL_STEPS;
	for (const step of USUAL_STEPS) {
		const without = needed.filter((other) => other !== step);
		if ((await applySteps(without, [name])).every(isRight)) needed = without;
	}
	return needed;
}
