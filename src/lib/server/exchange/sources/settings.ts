import {
	sourceBasics,
	type NewSource,
	type SourceSettings,
	type SourceUpdate
} from '$lib/contract/source';
import { quoted } from '$lib/contract/wording';
import { z } from '$lib/contract/zod';
import { AppError, invalidField } from '$lib/server/platform/errors';
import { parse } from '$lib/server/platform/http';
import type { RemoteItem } from '../connectors/connector';
import { CONNECTORS } from '../connectors/registry';
import type { SourceCallContext, Remotes } from '../sync/remotes';
import { referToSource, type StoredSource } from '../sync/stored-source';

type Given = SourceSettings & { password?: string };

const [first, ...others] = Object.entries(CONNECTORS)
	.filter(([, { capabilities }]) => capabilities.delivery !== 'download')
	.map(([kind, { settings }]) =>
		sourceBasics.extend({ kind: z.literal(kind), ...(settings as unknown as z.ZodObject).shape })
	);

/** The body of `POST /api/sources`. A file source is made by its first import. */
export const newSource = z.discriminatedUnion('kind', [
	first as z.ZodObject,
	...others
]) as unknown as z.ZodType<NewSource, NewSource>;

export interface CheckedSettings extends Pick<StoredSource, 'settings' | 'questions'> {
	password: string | undefined;
	/** The source's first items. */
	sample: RemoteItem[];
}

/** Tries settings against the source itself, and gives them as they are to be stored. */
export async function checkSettings(
	calling: SourceCallContext,
	remotes: Remotes,
	source: StoredSource,
	given: Given
): Promise<CheckedSettings> {
	const connector = CONNECTORS[source.kind];
	const checked: Given = await connector.check(
		parse(connector.settings, given),
		remotes.contextFor(calling, source.key)
	);
	const { password, ...settings } = checked;
	await requireNoTwin(calling, { ...source, settings });
	const { remote, questions } = remotes.openWith(calling, source, checked);
	const sample = await remote.read(async (reader) => {
		for await (const items of reader.allItems()) return items;
		return [];
	});
	return { settings, password, sample, questions: questions.after(source.questions) };
}

/** The stored password goes only to the stored address, so that changing that cannot reveal it. */
export async function changedSettings(
	calling: SourceCallContext,
	remotes: Remotes,
	source: StoredSource,
	{ url, user, password, mapping, with_content, answers }: SourceUpdate
): Promise<CheckedSettings | undefined> {
	if (with_content !== undefined && source.kind !== 'wordpress')
		throw invalidField(
			'with_content',
			'Only a site has this setting. For a database or a file, choose the columns.'
		);
	const changes = Object.entries({ url, user, mapping, with_content }).filter(
		([name, value]) =>
			value !== undefined && value !== source.settings[name as keyof SourceSettings]
	);
	if (changes.length === 0 && !password && !answers) return undefined;
	if (source.kind === 'file') throw invalidField('url', 'A file has no address or password.');
	const isMoved = changes.some(([name]) => name === 'url');
	const given = {
		// The default is for new sources. One from before the setting changes only when asked to.
		with_content: false,
		...source.settings,
		...Object.fromEntries(changes),
		password: password ?? (isMoved ? undefined : await remotes.passwords.read(calling.db, source))
	};
	if (isMoved && !CONNECTORS[source.kind].settings.safeParse(given).success)
		throw invalidField('password', 'Enter the password again when you change the address.');
	return checkSettings(calling, remotes, source, given);
}

/** Two sources of the same items would show each item twice, and undo each other's pushes. */
async function requireNoTwin(
	{ db, tenantId }: SourceCallContext,
	source: StoredSource
): Promise<void> {
	const { identify } = CONNECTORS[source.kind];
	const alike = await db
		.selectFrom('source')
		.select(['key', 'id', 'name', 'kind', 'settings'])
		.where('tenant_id', '=', tenantId)
		.where('kind', '=', source.kind)
		.execute();
	const twins = alike.filter(({ settings }) => identify(settings) === identify(source.settings));
	// A source that is a twin already must still be able to change its password.
	if (twins[0] && !twins.some(({ key }) => key === source.key))
		throw new AppError('SOURCE_EXISTS', { name: quoted(twins[0].name) }, [
			{ source: referToSource(twins[0]) }
		]);
}
