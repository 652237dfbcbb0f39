import { LIMITS } from '$lib/contract/limits';
import { nameKey } from '$lib/contract/names';
import type { Effect } from '$lib/contract/operation';
import type { InputOf } from '$lib/contract/requests';
import { counted, listed, quoted } from '$lib/contract/wording';
import { Plan } from '$lib/server/engine/changes/plan';
import type { Kind, PlanContext } from '$lib/server/engine/operations/kind';
import { countLeftUntagged } from '$lib/server/library/tags/left-untagged';
import { requireSameTagType } from '$lib/server/library/tags/preconditions';
import { meaningsOf } from '$lib/server/library/tags/resolve';
import { AppError, invalidField } from '$lib/server/platform/errors';
import { planBulkEdit, type BulkEdit } from '../bulk-edit';
import { selectItems } from '../filter';
import { titleOfOnly } from '../stored-items';
import { wantedTags } from '$lib/server/library/tags/wanted-tags';

type Input = InputOf<'tag_items'>;

export const tagItems: Kind<Input> = {
	role: 'editor',
	checkOptions: { editsItems: true, skips: ['tag_limit'], chosenIn: 'bulk', nameField: 'add' },
	redo: { from: 'log', createsTags: ({ create_missing }) => !!create_missing },
	previewsItems: true,
	label: () => 'Tagging items',
	async plan(context, input) {
		const plan = new Plan();
		const edit = await readEdit(context, plan, input);
		const itemKeys = await selectItems(context, input);
		if (itemKeys.length * (edit.add.length + edit.replace.length) > LIMITS.bulkLinks) {
			throw new AppError('BULK_EDIT_TOO_LARGE', { limit: counted(LIMITS.bulkLinks, 'change') });
		}
		await planBulkEdit(context, plan, itemKeys, edit);
		plan.dropUnusedNewTags();
		const changed = plan.links.filter(({ effect }) => effect !== 'confirmed');
		const first = changed[0]?.itemKeys[0];
		const isAboutOne =
			first && changed.every(({ itemKeys }) => itemKeys.length === 1 && itemKeys[0] === first);
		const only = await titleOfOnly(context, isAboutOne ? [first] : itemKeys);
		await context.check(plan);
		const items_left_untagged = await countLeftUntagged(context, plan);
		return {
			plans: [plan],
			details: () => ({ items_left_untagged }),
			summary: (effect) => describe(input, effect, only)
		};
	}
};

async function readEdit(context: PlanContext, plan: Plan, input: Input): Promise<BulkEdit> {
	const { add, remove, replace, create_missing: createMissing } = input;
	const given = [...add, ...replace.map(({ to }) => to)];
	const taken = [...remove, ...replace.map(({ from }) => from)];
	if (given.length + taken.length === 0)
		throw invalidField('add', 'Name at least one tag to add or remove.');
	for (const { from, to } of replace) requireSameTagType(from, to, 'replace');

	const keysOf = await wantedTags(context, plan, given, {
		field: 'add',
		createMissing,
		runsNameRules: true
	});
	if (!createMissing) await wantedTags(context, plan, taken, { field: 'remove' });
	// A tag that does not exist is on no item, so there is nothing to create in order to remove it.
	const known = await meaningsOf(context, taken);
	const takenKey = (name: string): number[] =>
		known.get(nameKey(name))?.tags.map(({ key }) => key) ?? [];

	const givenKeys = new Set(given.flatMap(keysOf));
	const both = taken.find((name) => takenKey(name).some((key) => givenKeys.has(key)));
	if (both) throw invalidField('remove', `${quoted(both)} cannot be both added and removed.`);
	return {
		add: add.flatMap(keysOf),
		remove: remove.flatMap(takenKey),
		replace: replace.flatMap(({ from, to }) =>
			takenKey(from).flatMap((old) => keysOf(to).map((key) => ({ from: old, to: key })))
		)
	};
}

function describe(
	{ add, remove, replace }: Input,
	{ items_changed }: Effect,
	only: string | undefined
): string {
	const replacements = replace
		.slice(0, 2)
		.map(({ from, to }) => `${quoted(from)} with ${quoted(to)}`);
	if (replace.length > 2) replacements.push(`${replace.length - 2} more`);
	const [added, removed, replaced] =
		items_changed > 0 ? ['added', 'removed', 'replaced'] : ['add', 'remove', 'replace'];
	const steps = [
		add.length > 0 && `${added} ${listed(add)}`,
		remove.length > 0 && `${removed} ${listed(remove)}`,
		replace.length > 0 && `${replaced} ${replacements.join(', ')}`
	].filter(Boolean);
	if (items_changed === 0)
		return `Tried to ${steps.join(', ')}, but ${only ? `${only} did not change` : 'no item changed'}`;
	const preposition =
		steps.length > 1 || replace.length > 0 ? 'on' : add.length > 0 ? 'to' : 'from';
	const sentence = `${steps.join(', ')} ${preposition} ${only ?? counted(items_changed, 'item')}`;
	return sentence.charAt(0).toUpperCase() + sentence.slice(1);
}
