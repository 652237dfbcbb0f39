import { itemFieldsOf } from '$lib/contract/item';
import type { Effect } from '$lib/contract/operation';
import type { InputOf } from '$lib/contract/requests';
import { counted, quoted } from '$lib/contract/wording';
import { Plan } from '$lib/server/engine/changes/plan';
import type { Kind } from '$lib/server/engine/operations/kind';
import type { Scope } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import { planSaves } from '../plan-saves';
import { identityKey, itemsByIdentity } from '../stored-items';
import { resolveNames } from '$lib/server/library/tags/resolve';
import { wantedTags } from '$lib/server/library/tags/wanted-tags';

export const saveItem: Kind<InputOf<'save_item'>> = {
	role: 'editor',
	checkOptions: { editsItems: true, skips: [], chosenIn: 'form', nameField: 'tags' },
	redo: { from: 'log', createsTags: ({ create_missing }) => !!create_missing },
	label: ({ title, ref }) => `Saving ${quoted(title || ref)}`,
	/** The request is stored. A form sends the description back with each change of tags. */
	async accept(acting, input) {
		if (!input.description) return input;
		const { state } = (await itemsByIdentity(acting, [input])).get(identityKey(input)) ?? {};
		const isSame = state?.description === input.description && !state.is_deleted;
		return isSame ? { ...input, description: undefined } : input;
	},
	async plan(context, input) {
		const { type, ref, title, tags, create_missing: createMissing } = input;
		await requireAsExpected(context, input);

		const plan = new Plan();
		const keysOf = await wantedTags(context, plan, tags ?? [], {
			field: 'tags',
			createMissing,
			runsNameRules: true
		});
		for (const { key } of (await resolveNames(context, input.declined ?? [])).values())
			plan.declinedTags.add(key);
		const draft = { type, ref, ...itemFieldsOf(input), tagKeys: tags?.flatMap(keysOf) };
		const [itemKey] = await planSaves(context, plan, [draft], 'form');
		return { plans: [plan], itemKey, summary: (effect) => describe(title || ref, plan, effect) };
	}
};

async function requireAsExpected(scope: Scope, input: InputOf<'save_item'>): Promise<void> {
	if (input.occ_lock === undefined && !input.only_if_new) return;
	const stored = (await itemsByIdentity(scope, [input])).get(identityKey(input));
	if (!stored) return;
	const item = quoted(stored.state.title);
	if (input.only_if_new && !stored.state.is_deleted)
		throw new AppError('ITEM_EXISTS', { item }, [{ field: 'ref' }]);
	if ((input.occ_lock ?? stored.occLock) !== stored.occLock)
		throw new AppError('STALE_ITEM', { item }).about({ type: 'item', key: stored.key });
}

function describe(
	title: string,
	{ skipped }: Plan,
	{ items_created, tags_created }: Effect
): string {
	if (skipped.size > 0) return `Saved ${quoted(title)}, leaving its tags as they were`;
	const newTags = tags_created > 0 ? ` with ${counted(tags_created, 'new tag')}` : '';
	return `${items_created > 0 ? 'Added' : 'Saved'} ${quoted(title)}${newTags}`;
}
