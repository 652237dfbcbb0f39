import type { ConnectorContext } from '../connector';
import type { Api } from './api';
import { Languages } from './languages';
import { Permissions } from './permissions';
import { TagCopies } from './tag-copies';
import { TagList } from './tag-list';
import { TagUses } from './tag-uses';

/** What one pull, push or preview knows of a site. Nothing here writes to it. */
export interface Session extends Pick<ConnectorContext, 'warn'> {
	api: Api;
	permissions: Permissions;
	languages: Languages;
	tags: TagList;
	uses: TagUses;
	copies: TagCopies;
}

export function newSession(api: Api, context: ConnectorContext): Session {
	const languages = new Languages(api);
	return {
		api,
		permissions: new Permissions(api),
		languages,
		tags: new TagList(api, languages),
		uses: new TagUses(api),
		copies: new TagCopies(context.memory),
		warn: (sentence) => context.warn(sentence)
	};
}
