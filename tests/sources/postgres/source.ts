import { sourceMapping } from '$lib/contract/source-mapping';
import { splitAddress } from '$lib/server/exchange/connectors/postgres/address';
import { proposeMappings } from '$lib/server/exchange/connectors/postgres/inspect';
import { postgres } from '$lib/server/exchange/connectors/postgres/connector';
import type { Remote, ConnectorContext } from '$lib/server/exchange/connectors/connector';
import type { TagEdit } from '$lib/server/exchange/tag-edit';
import { createLogger } from '$lib/server/platform/logger';
import { Trace } from '$lib/server/platform/trace';
import { services } from '../services';

export const BLOG = `
	create table post (id serial primary key, title text not null);
	create table tag (id serial primary key, name varchar(20) not null unique);
	create table post_tag (
		post_id int not null references post on delete cascade,
		tag_id int not null references tag on delete cascade,
		note text,
		primary key (post_id, tag_id));
	insert into post (title) values ('One'), ('Two'), ('Three');
	insert into tag (name) values ('js'), ('javascript'), ('css'), ('idle');
	insert into post_tag values (1, 1, 'first'), (1, 3, null), (2, 1, null), (2, 2, null);`;

export const BLOG_MAPPING = sourceMapping.parse({
	items: { table: 'post', id: 'id', title: 'title' },
	tags: {
		layout: 'tag_table',
		links: { table: 'post_tag', item: 'post_id', tag: 'tag_id' },
		table: { table: 'tag', id: 'id', name: 'name' }
	}
});

export function aContext(overrides: Partial<ConnectorContext> = {}): ConnectorContext {
	return {
		correlationId: 'correlation',
		log: createLogger('silent'),
		trace: new Trace('request', 'correlation', () => {}),
		actorId: 'ada',
		tenantId: undefined,
		mayReadFiles: true,
		requireHost() {},
		...services(),
		...overrides
	};
}

export function loginTo(url: string) {
	const { url: shown, password } = splitAddress(url);
	return { url: shown, password };
}

export function remoteAt(url: string, mapping: unknown = BLOG_MAPPING, context = aContext()) {
	return postgres.open({ ...loginTo(url), mapping: sourceMapping.parse(mapping) }, context);
}

/** Through the first proposal whose label has this text. */
export async function proposedRemote(url: string, label = '', context = aContext()) {
	const proposals = await proposeMappings(loginTo(url), context);
	return remoteAt(url, proposals.find((each) => each.label.includes(label))!.mapping, context);
}

export function tagsByRef(remote: Remote) {
	return remote.read(async (reader) => {
		const tags: Record<string, string[]> = {};
		for await (const batch of reader.allItems()) {
			for (const item of batch) tags[item.ref] = item.tags;
		}
		return tags;
	});
}

/** Gives the reasons of the refusals, by ref. */
export function edit(remote: Remote, edits: Record<string, Partial<TagEdit>>) {
	return remote.write(async (writer) => {
		await writer.items(Object.keys(edits));
		const whole = Object.entries(edits).map(
			([ref, each]) =>
				[ref, { add: [], remove: [], replace: [], order: each.add ?? [], ...each }] as const
		);
		const refusals = await writer.editItems(new Map(whole));
		return Object.fromEntries([...refusals].map(([ref, { reason }]) => [ref, reason]));
	});
}

export const moving = (from: string, to: string) => ({ replace: [{ from, to }] });
