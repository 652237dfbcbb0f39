import { address, password } from '$lib/contract/source';
import { sourceMapping } from '$lib/contract/source-mapping';
import { z } from '$lib/contract/zod';
import type { Connector } from '../connector';
import { parseAddress, splitAddress } from './address';
import { inTransaction } from './connection/session';
import { beginInference, inferSchema } from './inference/infer-schema';
import { tryMapping } from './inspect';
import { lockForReading } from './read/lock-tables';
import { createReader } from './read/reader';
import { loadCatalogue } from './schema/catalogue';
import { resolve } from './schema/resolve';
import type { Transaction } from './write/push/push';
import { withWriter } from './write/writer';

const settings = z.object({ url: address, mapping: sourceMapping, password: password.optional() });

export const postgres: Connector<z.output<typeof settings>> = {
	settings,
	capabilities: { role: 'administrator', delivery: 'transaction', batchSize: 20_000 },

	naming({ mapping: { tags } }) {
		if (tags.layout === 'tag_table') return 'rows';
		return tags.layout === 'tag_ids' ? 'tag_ids' : 'spelling';
	},

	identify({ url, mapping: { items, tags, tenant_id } }) {
		const { host, port, database } = parseAddress(url);
		const sorted = (fixed = {}): unknown => Object.entries(fixed).sort();
		const place = 'links' in tags ? [tags.links.table, sorted(tags.links.fixed)] : [tags.column];
		const owner = [items.schema, items.table, sorted(items.fixed), tenant_id ?? null];
		return JSON.stringify([host, port, database, owner, place]);
	},

	identifyRows({ url, mapping: { tags, tenant_id } }) {
		if (tags.layout !== 'tag_table') return undefined;
		const { host, port, database } = parseAddress(url);
		const { schema, table, id, name, fixed = {} } = tags.table;
		const rows = [schema, table, id, name, Object.entries(fixed).sort(), tenant_id ?? null];
		return JSON.stringify([host, port, database, rows]);
	},

	async check(given, context) {
		const { url, password: inAddress } = splitAddress(given.url);
		const login = { url, password: inAddress ?? given.password };
		const { mapping } = await tryMapping(login, given.mapping, context);
		return { ...login, mapping };
	},

	open({ url, password, mapping }, context) {
		const login = { url, password };
		const within = <Result>(
			mode: 'read' | 'write',
			work: (tx: Transaction) => Promise<Result>
		): Promise<Result> =>
			inTransaction(login, context, mode, async (session) => {
				if (mode === 'read') await lockForReading(session, mapping);
				// The mapping is resolved each time: the application's tables may have changed since.
				const plan = await resolve(session, await loadCatalogue(session), mapping);
				const inference = await beginInference(session, plan);
				return work({ session, inference, ...(await inferSchema(inference, plan)) });
			});
		return {
			read: (work) => within('read', ({ session, plan }) => work(createReader(session, plan))),
			preview: (work) => within('read', (tx) => withWriter(tx, { isPreview: true }, work)),
			write: (work) => within('write', (tx) => withWriter(tx, { isPreview: false }, work))
		};
	}
};
