import { inspection, source, sourceUpdate, spellings } from '$lib/contract/source';
import { mappingProposal, sourceTable } from '$lib/contract/source-mapping';
import { sourceRef, waitingChange } from '$lib/contract/sync-report';
import { inspectDatabase, tablesOf } from '$lib/server/exchange/sources/inspect-database';
import { changeSource, createSource, removeSource } from '$lib/server/exchange/sources/manage';
import { listSources, presentSource } from '$lib/server/exchange/sources/present';
import { downloadOptions, sendFile } from '$lib/server/exchange/sources/send-file';
import { newSource } from '$lib/server/exchange/sources/settings';
import { listSpellings } from '$lib/server/exchange/sync/spellings';
import { requireSource } from '$lib/server/exchange/sync/stored-source';
import { endpoint } from '../endpoint';
import { list, one, page, raw } from '../replies';

export const SOURCE_ENDPOINTS = [
	endpoint('GET /api/sources', {
		summary: 'The databases, sites and files that items come from',
		access: 'staff',
		reply: list(source),
		handle: ({ locals }) => listSources(locals, locals.app.waitingItems)
	}),
	endpoint('POST /api/sources', {
		summary: 'Adds a database or a site, and does not pull',
		access: 'administrator',
		body: newSource,
		reply: one(source, 201),
		async handle({ locals, body }) {
			const added = await createSource(locals, locals.app.remotes, body);
			return presentSource(locals, locals.app.waitingItems, added);
		}
	}),
	endpoint('POST /api/sources/inspect', {
		summary: 'Finds the tagged tables of a database, or tries a mapping',
		access: 'administrator',
		isRead: true,
		body: inspection,
		reply: list(mappingProposal),
		handle: ({ locals, body }) => inspectDatabase(locals, locals.app.remotes, body)
	}),
	endpoint('POST /api/sources/tables', {
		summary: 'The tables and columns of a database',
		access: 'administrator',
		isRead: true,
		body: inspection,
		reply: list(sourceTable),
		handle: ({ locals, body }) => tablesOf(locals, locals.app.remotes, body)
	}),
	endpoint('GET /api/sources/{id}', {
		summary: 'One source',
		access: 'staff',
		reply: one(source),
		handle: async ({ locals, path }) =>
			presentSource(locals, locals.app.waitingItems, await requireSource(locals, path.id))
	}),
	endpoint('PATCH /api/sources/{id}', {
		summary: 'Changes a source. An editor can change only a file source',
		access: 'editor',
		body: sourceUpdate,
		reply: one(source),
		async handle({ locals, path, body }) {
			const changed = await changeSource(locals, locals.app.remotes, path.id, body);
			return presentSource(locals, locals.app.waitingItems, changed);
		}
	}),
	endpoint('DELETE /api/sources/{id}', {
		summary: 'Removes a source, and keeps its items',
		access: 'editor',
		reply: one(sourceRef),
		handle: ({ locals, path }) => removeSource(locals, path.id)
	}),
	endpoint('GET /api/sources/{id}/waiting', {
		summary: 'What a push would change',
		access: 'staff',
		reply: page(waitingChange),
		handle: async ({ locals, path, paging }) =>
			locals.app.waitingItems.list(locals, await requireSource(locals, path.id), paging)
	}),
	endpoint('GET /api/sources/{id}/spellings', {
		summary: 'The tags that it spells in several ways',
		access: 'staff',
		reply: list(spellings),
		handle: ({ locals, path }) => listSpellings(locals, path.id)
	}),
	endpoint('GET /api/sources/{id}/file', {
		summary: 'A file source’s CSV, XLSX, JSON or JSON Lines file, with today’s tags',
		access: 'editor',
		query: downloadOptions,
		reply: raw('application/octet-stream'),
		handle: ({ locals, path, query }) => sendFile(locals, locals.app.remotes, path.id, query)
	})
];
