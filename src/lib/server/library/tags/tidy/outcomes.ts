import { isSystemName, nameKey, nameProblem } from '$lib/contract/names';
import { spellingKey } from '$lib/contract/text-keys';
import { quoted } from '$lib/contract/wording';
import { readPolicy } from '$lib/server/library/policy/policy';
import type { Scope } from '$lib/server/platform/database';
import { append } from '$lib/server/platform/group-by';
import { lookalikeHolderKeys } from '../lookalikes';
import { tagsInBulk, type BulkTag } from '../stored-tags';

/** What becomes of one tag whose name the steps change. With neither field, it is renamed. */
export interface Outcome {
	tag: BulkTag;
	text: string;
	survivor?: BulkTag;
	problem?: string;
}

/** Tags whose names become equal are merged: into the tag that has the name, or else the most used. */
export async function decideOutcomes(scope: Scope, outcomes: Outcome[]): Promise<void> {
	const holders = await holdersOfNewNames(scope, outcomes);
	const blocked = new Set((await readPolicy(scope)).blocked_names.map(spellingKey));
	const groups = new Map<string, Outcome[]>();
	const moving = new Map<number, Outcome>();
	for (const outcome of outcomes) {
		const name = nameKey(outcome.text);
		outcome.problem = problemOf(outcome, holders.get(name), blocked.has(spellingKey(name)));
		if (outcome.problem) continue;
		moving.set(outcome.tag.key, outcome);
		append(groups, name, outcome);
	}
	const finalOf = (tag: BulkTag): BulkTag => {
		const next = moving.get(tag.key)?.survivor;
		return next ? finalOf(next) : tag;
	};
	for (const [name, group] of groups) {
		const holder = holders.get(name);
		// A tag that is being renamed gives up its name, though not its aliases.
		const isLeaving =
			holder &&
			nameKey(holder.state.text) === name &&
			moving.has(holder.key) &&
			!group.includes(moving.get(holder.key) as Outcome);
		const heir = holder && !isLeaving ? finalOf(holder) : mostUsed(group);
		for (const outcome of group) if (outcome.tag.key !== heir.key) outcome.survivor = heir;
	}
	for (const outcome of moving.values()) outcome.survivor &&= finalOf(outcome.survivor);
}

function problemOf(
	{ tag, text }: Outcome,
	holder: BulkTag | undefined,
	isBlocked: boolean
): string | undefined {
	const problem = nameProblem(text);
	if (problem) return problem;
	if (isSystemName(text) !== tag.isSystem)
		return 'A system tag cannot become an ordinary tag, or the other way round.';
	if (holder?.state.status === 'retired')
		return `The retired tag ${quoted(holder.state.text)} has this name.`;
	if (holder?.isBuiltin) return 'A built-in tag has this name.';
	const isNew = nameKey(holder?.state.text ?? '') !== nameKey(text);
	return isBlocked && isNew ? 'The policy blocks this name.' : undefined;
}

async function holdersOfNewNames(scope: Scope, outcomes: Outcome[]): Promise<Map<string, BulkTag>> {
	const holders = new Map(outcomes.map(({ tag }) => [nameKey(tag.state.text), tag]));
	const names = outcomes
		.map(({ text }) => text)
		.filter((text) => !nameProblem(text) && !holders.has(nameKey(text)));
	const keys = await lookalikeHolderKeys(scope, names);
	const tags = new Map((await tagsInBulk(scope, [...keys.values()])).map((tag) => [tag.key, tag]));
	for (const [name, key] of keys) holders.set(name, tags.get(key) as BulkTag);
	return holders;
}

function mostUsed(group: Outcome[]): BulkTag {
	return group.reduce((best, each) => (each.tag.usageCount > best.tag.usageCount ? each : best))
		.tag;
}
