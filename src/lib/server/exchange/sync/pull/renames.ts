import { isSystemName, nameKey, nameProblem, tidyName } from '$lib/contract/names';
import { Plan } from '$lib/server/engine/changes/plan';
import type { Planning } from '$lib/server/engine/operations/kind';
import { holderKeys, tagsByKey, type StoredTag } from '$lib/server/library/tags/stored-tags';
import type { Base } from '../snapshot/base';
import { afterSending, unbound, type Term } from '../snapshot/terms';
import type { ChangedRow } from './row-names';

/**
 * A tag follows its row's new name. If it was renamed, merged or retired here too, that waits until
 * the change here is undone. Where it cannot have the name, the row stands for another tag from now on.
 */
export async function planRenames(
	context: Planning,
	base: Base,
	rows: ChangedRow[]
): Promise<Plan> {
	const { terms } = base;
	await terms.load(rows.map(({ id }) => id));
	await base.learnTerms(rows.map(({ id }) => terms.get(id) as Term));
	const renamed = rows.flatMap((row) => noteChange(base, row) ?? []);
	await base.learnTerms(renamed);
	const keys = renamed.map(({ tag }) => tag as number);
	const [tags, bound] = [await tagsByKey(context, keys), await terms.boundTo(keys)];
	const holders = await holderKeys(
		context,
		renamed.map(({ name }) => name as string)
	);

	const plan = new Plan();
	const followed: Term[] = [];
	for (const term of renamed) {
		const [tag, text] = [tags.get(term.tag as number) as StoredTag, tidyName(term.name as string)];
		const holder = holders.get(nameKey(text));
		const isOthers = !!holder && !base.tags.linksFor(tag.key).includes(holder);
		const follows =
			terms.theirs.has(term.id) && tag.state.status === 'active' && tag.state.text !== text;
		const hasOtherRow = (): boolean =>
			bound.some(
				({ id, tag: key }) =>
					key === tag.key && id !== term.id && terms.isRightFor(id, base.tags.get(key))
			);
		if (isOthers || (follows && (hasOtherRow() || !mayBeNamed(tag, text)))) {
			terms.set(unbound(term, term.name));
		} else if (follows) {
			// The old name becomes no alias: a new row of that name would be merged into this one.
			const aliases = tag.state.aliases.filter((alias) => nameKey(alias) !== nameKey(text));
			plan.editTag(tag, { text, aliases });
			holders.set(nameKey(text), tag.key);
			followed.push(term);
		}
	}
	await context.check(plan);
	const allowed = new Set(plan.tags.map(({ key }) => key));
	for (const term of followed)
		if (!allowed.has(term.tag as number)) terms.set(unbound(term, term.name));
	return plan;
}

/** Brings a term up to date, and gives it if the source has renamed the tag that it stands for. */
function noteChange(base: Base, { id, name, isSame }: ChangedRow): Term | undefined {
	const { terms, seq } = base;
	const before = afterSending(terms.get(id) as Term, name);
	const isRenamed = before.name !== name;
	const term =
		isRenamed && !isSame
			? unbound(before, name)
			: isRenamed
				? { ...before, name, text: agreedName(base, before), renamed_at: seq }
				: before;
	terms.set(term);
	return term.tag && term.renamed_at !== undefined ? term : undefined;
}

/** The tag's name when both sides last agreed on it. */
function agreedName(
	{ terms, tags }: Base,
	{ id, tag = 0, name, text, renamed_at }: Term
): string | undefined {
	if (renamed_at === undefined) return text ?? name;
	return terms.theirs.has(id) ? tags.get(tag).text : name;
}

function mayBeNamed({ isBuiltin, isSystem }: StoredTag, text: string): boolean {
	return !isBuiltin && !nameProblem(text) && isSystemName(text) === isSystem;
}
