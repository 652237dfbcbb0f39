import { isSystemName, nameKey, nameProblem, tidyName } from '$lib/contract/names';
import { Plan } from '$lib/server/engine/changes/plan';
import type { Planning } from '$lib/server/engine/operations/kind';
import { holderKeys, tagsByKey, type StoredTag } from '$lib/server/library/tags/stored-tags';
import type { Base } from '../base/base';
import { afterSending, type Term } from '../base/terms';
import type { TagRow } from '../remote';

/**
 * A tag follows its row's new name, unless it was renamed, merged or retired here too. Where it cannot
 * have that name, the row stands for another tag from now on, and its items move there.
 */
export async function planRenames(context: Planning, base: Base, rows: TagRow[]): Promise<Plan> {
	const { terms } = base;
	const plan = new Plan();
	await terms.load(rows.map(({ id }) => id));
	for (const { id, name } of rows) terms.set(afterSending(terms.get(id) as Term, name));
	const renamed = rows.map(({ id, name }) => ({ term: terms.get(id) as Term, name }));
	const keys = renamed.flatMap(({ term }) => term.tag ?? []);
	const [tags, bound] = [await tagsByKey(context, keys), await terms.boundTo(keys)];
	const takenBack = await base.renamesTakenBack(renamed.map(({ term }) => term));
	const holders = await holderKeys(
		context,
		rows.map(({ name }) => name)
	);

	const rebind = (term: Term, name: string): void =>
		terms.set({ id: term.id, name, version: (term.version ?? 0) + 1 });
	const followed: { term: Term; name: string; tag: StoredTag }[] = [];
	for (const { term, name } of renamed) {
		if (term.name === name && !takenBack.has(term.id)) continue;
		const tag = tags.get(term.tag ?? 0);
		const text = tidyName(name);
		const isAsPulled = tag?.state.text === (term.text ?? term.name) || takenBack.has(term.id);
		if (!tag || tag.state.status !== 'active' || !isAsPulled || tag.state.text === text) {
			terms.set({ ...term, name, text: tag?.state.text === text ? text : undefined });
			continue;
		}
		const hasOtherRow = bound.some(
			(other) =>
				other.tag === tag.key &&
				other.id !== term.id &&
				terms.isRightFor(other.id, { ...tag.state, key: tag.key })
		);
		const isFree = (holders.get(nameKey(text)) ?? tag.key) === tag.key;
		if (
			hasOtherRow ||
			!isFree ||
			tag.isBuiltin ||
			nameProblem(text) ||
			isSystemName(text) !== tag.isSystem
		) {
			rebind(term, name);
			continue;
		}
		// The old name becomes no alias: a new row of that name would be merged into this one.
		const aliases = tag.state.aliases.filter((alias) => nameKey(alias) !== nameKey(text));
		plan.editTag(tag, { text, aliases });
		holders.set(nameKey(text), tag.key);
		followed.push({ term, name, tag });
	}
	await context.check(plan);
	const allowed = new Set(plan.tags.map(({ key }) => key));
	for (const { term, name, tag } of followed) {
		if (!allowed.has(tag.key)) rebind(term, name);
		else terms.set({ ...term, name, text: tidyName(name), pull: context.operation?.key });
	}
	return plan;
}
