import { nameKey } from '$lib/contract/names';
import type { InputOf } from '$lib/contract/requests';
import { quoted } from '$lib/contract/wording';
import { Plan } from '$lib/server/engine/changes/plan';
import type { AtomicKind } from '$lib/server/engine/operations/kind';
import { NamingRules } from '$lib/server/library/policy/policy';
import { AppError } from '$lib/server/platform/errors';
import { requireActive, requireFreeName, requireSameSort } from '../rules';
import { requireTag } from '../stored-tags';

export const addAlias: AtomicKind<InputOf<'add_alias'>> = {
	role: 'administrator',
	label: ({ text }) => `Adding the alias ${quoted(text)}`,
	async propose(context, { tag_id, text }) {
		const tag = await requireTag(context, tag_id);
		requireActive(tag);
		requireSameSort(tag.state.text, text, 'text');
		await requireFreeName(context, text);
		(await NamingRules.of(context)).requireNotBlocked([text], 'text');

		const plan = new Plan();
		plan.editTag(tag, { aliases: [...tag.state.aliases, text] });
		const summary = `Added the alias ${quoted(text)} to ${quoted(tag.state.text)}`;
		return { plans: [plan], tagKey: tag.key, summary: () => summary };
	}
};

export const removeAlias: AtomicKind<InputOf<'remove_alias'>> = {
	role: 'administrator',
	label: ({ text }) => `Removing the alias ${quoted(text)}`,
	async propose(context, { tag_id, text }) {
		const tag = await requireTag(context, tag_id);
		const names = { name: quoted(text), tag: quoted(tag.state.text) };
		const aliases = tag.state.aliases.filter((alias) => nameKey(alias) !== nameKey(text));
		if (aliases.length === tag.state.aliases.length) throw new AppError('ALIAS_NOT_FOUND', names);

		const plan = new Plan();
		plan.editTag(tag, { aliases });
		const summary = `Removed the alias ${names.name} from ${names.tag}`;
		return { plans: [plan], tagKey: tag.key, summary: () => summary };
	}
};
