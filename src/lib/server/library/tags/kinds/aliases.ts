import { nameKey } from '$lib/contract/names';
import type { InputOf } from '$lib/contract/requests';
import { quoted } from '$lib/contract/wording';
import { Plan } from '$lib/server/engine/changes/plan';
import { namesHeld } from '$lib/server/engine/changes/write-rows';
import { CURATION_KIND, type Kind } from '$lib/server/engine/operations/kind';
import { AppError } from '$lib/server/platform/errors';
import { requireNoLookalike } from '../lookalikes';
import { requireActive, requireSameTagType } from '../preconditions';
import { presentTag, requireTag } from '../stored-tags';

export const addAlias: Kind<InputOf<'add_alias'>> = {
	...CURATION_KIND,
	label: ({ text }) => `Adding the alias ${quoted(text)}`,
	async plan(context, { tag_id, text }) {
		const tag = await requireTag(context, tag_id);
		requireActive(tag);
		requireSameTagType(tag.state.text, text, 'text');
		if (namesHeld(tag.state).some((name) => nameKey(name) === nameKey(text))) {
			const details = [{ field: 'text', tag: presentTag(tag) }];
			throw new AppError(
				'TAG_NAME_TAKEN',
				{ name: quoted(text), tag: quoted(tag.state.text) },
				details
			);
		}
		await requireNoLookalike(context, text, tag.key);

		const plan = new Plan();
		plan.editTag(tag, { aliases: [...tag.state.aliases, text] });
		const summary = `Added the alias ${quoted(text)} to ${quoted(tag.state.text)}`;
		return { plans: [plan], tagKey: tag.key, summary: () => summary };
	}
};

export const removeAlias: Kind<InputOf<'remove_alias'>> = {
	...CURATION_KIND,
	label: ({ text }) => `Removing the alias ${quoted(text)}`,
	async plan(context, { tag_id, text }) {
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
