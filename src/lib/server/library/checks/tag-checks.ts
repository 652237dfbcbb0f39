import { isSystemName, nameKey } from '$lib/contract/names';
import type { Policy } from '$lib/contract/policy';
import { spellingKey } from '$lib/contract/text-keys';
import { listed, quoted } from '$lib/contract/wording';
import type { Objection, Plan } from '$lib/server/engine/changes/plan';
import {
	isNewTag,
	isActiveOrRetired,
	sameState,
	type Edit
} from '$lib/server/engine/changes/states';
import { lastChangeOfDecision, whoGaveName } from '$lib/server/engine/changes/provenance';
import type { CheckOptions } from '$lib/server/engine/changes/check-options';
import { namesHeld } from '$lib/server/engine/changes/write-rows';
import { POLICY } from '$lib/server/library/policy/policy';
import { holderKeys, presentTag, tagsByKey } from '$lib/server/library/tags/stored-tags';
import { hasRole, type Acting } from '$lib/server/platform/actor';
import { AppError } from '$lib/server/platform/errors';
import type { TagState } from '$lib/server/platform/tables';
import { Violation } from './violation';

type TagEdit = Edit<TagState>;

const FIELD_OF = {
	description: 'description',
	parent: 'parent_key',
	colour: 'colour',
	group: 'group_flags',
	uri: 'uri'
} as const;
const CURATED_PARTS = Object.keys(FIELD_OF) as (keyof typeof FIELD_OF)[];

/** An editor may create an ordinary tag and take that back. The rest is curation. */
export function checkTagRoles({ actor }: Acting, plan: Plan, checkOptions: CheckOptions): void {
	if (hasRole(actor, 'administrator')) return;
	const faults = plan.tags.flatMap((edit): Fault[] => {
		const { before, after } = edit;
		if (isNewTag(edit) && isSystemName(after.text))
			return [{ edit, part: 'tag', name: after.text }];
		const aliases = after.aliases.filter((alias) => !before?.aliases.includes(alias));
		const changed = CURATED_PARTS.filter(
			(part) =>
				!isNewTag(edit) &&
				isActiveOrRetired(after) &&
				before?.[FIELD_OF[part]] !== after[FIELD_OF[part]]
		);
		return [
			...aliases.map((name) => ({ edit, part: 'alias' as const, name })),
			...changed.map((part) => ({ edit, part, name: after.text }))
		];
	});
	if (faults.length > 0 && !checkOptions.skips.includes('names'))
		throw new AppError('INSUFFICIENT_PERMISSIONS');
	leaveOut(plan, 'role', faults);
}

/** No two tags may hold one name once the plan is written. */
export async function checkNamesFree(
	acting: Acting,
	plan: Plan,
	checkOptions: CheckOptions
): Promise<void> {
	const renamed = new Set(plan.tags.filter(changesNames));
	if (renamed.size === 0) return;
	// The plan itself shows who holds the names that its active tags have now.
	const earlier = new Map<string, number>();
	for (const { key, before } of plan.tags)
		for (const name of before?.status === 'active' ? namesHeld(before) : [])
			earlier.set(nameKey(name), key);
	const names: { edit: TagEdit; name: string; key: string }[] = [];
	for (const edit of plan.tags)
		for (const name of namesHeld(edit.after)) names.push({ edit, name, key: nameKey(name) });
	const wanted = names.filter(
		({ edit, key }) => renamed.has(edit) && earlier.get(key) !== edit.key
	);
	const unknown = wanted.filter(({ key }) => !earlier.has(key) && !plan.freedNames.has(key));
	const stored = await holderKeys(
		acting,
		unknown.map(({ name }) => name)
	);
	const edited = new Map(plan.tags.map((edit) => [edit.key, edit]));
	const holders = new Map([...stored].filter(([, holder]) => !edited.has(holder)));
	// A tag that keeps a name has the first claim to it.
	for (const { edit, key } of names)
		if ((earlier.get(key) ?? stored.get(key)) === edit.key) holders.set(key, edit.key);
	const clashes: (Fault & { holder: number })[] = [];
	for (const { edit, name, key } of wanted) {
		const holder = holders.get(key) ?? edit.key;
		holders.set(key, holder);
		if (holder !== edit.key) clashes.push({ ...faultOf(edit, name), holder });
	}
	const [first] = clashes;
	if (!first) return;
	if (!checkOptions.skips.includes('names'))
		throw await nameTaken(acting, first.name, first.holder, edited);
	leaveOut(plan, 'taken', clashes);
	// A tag whose edit was left out keeps names that another may have been given.
	await checkNamesFree(acting, plan, checkOptions);
}

export function checkNamingPolicy(
	acting: Acting,
	plan: Plan,
	checkOptions: CheckOptions,
	policy: Policy
): void {
	const blocked = new Set(policy.blocked_names.map(spellingKey));
	const creation = hasRole(acting.actor, 'administrator') ? 'editors' : policy.creation;
	const enforce = (reason: 'blocked' | 'closed_list', faults: Fault[]): void => {
		if (faults.length === 0 || checkOptions.skips.includes('names'))
			return leaveOut(plan, reason, faults);
		const names = faults.map(({ name }) => name);
		const error = new AppError(
			reason === 'blocked' ? 'NAME_BLOCKED' : 'CLOSED_TAG_LIST',
			{ names: listed(names, 10) },
			names.map((name) => ({ field: checkOptions.nameField ?? 'text', name }))
		);
		throw new Violation(error, () => lastChangeOfDecision(acting, POLICY));
	};
	if (blocked.size > 0)
		enforce(
			'blocked',
			newNames(plan).filter(({ name }) => blocked.has(spellingKey(name)))
		);
	const created = plan.tags.filter(isNewTag);
	if (creation === 'administrators')
		enforce(
			'closed_list',
			created.map((edit) => faultOf(edit, edit.after.text))
		);
	// Under review, a tag can be used while it waits.
	if (creation === 'review')
		for (const edit of created) edit.after = { ...edit.after, is_pending: true };
}

interface Fault extends Omit<Objection, 'reason'> {
	edit: TagEdit;
}

function faultOf(edit: TagEdit, name: string): Fault {
	return { edit, name, part: name === edit.after.text ? 'tag' : 'alias' };
}

function changesNames({ before, after }: TagEdit): boolean {
	if (!before) return true;
	const { text, status, aliases } = before;
	return !sameState<Partial<TagState>>({ text, status, aliases }, after);
}

/** A name that only passes between the plan's tags, as in a merge, is not new. A rename always is. */
function newNames({ tags }: Plan): Fault[] {
	const held = new Set(
		tags.flatMap(({ before }) => (before ? namesHeld(before) : [])).map(nameKey)
	);
	return tags.flatMap((edit) => {
		const { before, after } = edit;
		const isRenamed = !!before && nameKey(before.text) !== nameKey(after.text);
		return namesHeld(after)
			.filter((name) => !held.has(nameKey(name)) || (isRenamed && name === after.text))
			.map((name) => faultOf(edit, name));
	});
}

function leaveOut(plan: Plan, reason: Objection['reason'], faults: Fault[]): void {
	if (faults.length === 0) return;
	const dropped = new Set<TagEdit>();
	for (const { edit, part, name } of faults) {
		if (dropped.has(edit)) continue;
		plan.objections.push({ reason, part, name });
		const { before, after } = edit;
		if (before) plan.skipTag('not_allowed', edit.key);
		if (part === 'alias')
			edit.after = { ...after, aliases: after.aliases.filter((alias) => alias !== name) };
		else if (part !== 'tag') edit.after = { ...after, [FIELD_OF[part]]: before?.[FIELD_OF[part]] };
		else {
			dropped.add(edit);
			const deprived = !before || namesHeld(before).length === 0 ? plan.dropLinksOf(edit.key) : [];
			// A file's report names a tag that was never made.
			if (before) plan.skip('tag_gone', deprived);
		}
	}
	plan.dropTagEdits((edit) => dropped.has(edit));
}

async function nameTaken(
	acting: Acting,
	name: string,
	holderKey: number,
	edited: Map<number, TagEdit>
): Promise<Violation> {
	const holder = (await tagsByKey(acting, [holderKey])).get(holderKey);
	const { text, status } = holder?.state ?? (edited.get(holderKey) as TagEdit).after;
	const error = new AppError(
		status === 'retired' ? 'TAG_NAME_RETIRED' : 'TAG_NAME_TAKEN',
		{ name: quoted(name), tag: quoted(text) },
		[{ field: 'text', ...(holder && status !== 'removed' && { tag: presentTag(holder) }) }]
	).about(status === 'retired' ? { type: 'tag', key: holderKey, field: 'status' } : undefined);
	return new Violation(error, () => whoGaveName(acting, holderKey, name));
}
