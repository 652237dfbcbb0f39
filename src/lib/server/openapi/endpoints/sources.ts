import { z } from 'zod';
import { inspection, sourceUpdate } from '$lib/contract/source';
import {
	sourceMapping,
	type MappingProposal,
	type SourceTable
} from '$lib/contract/source-mapping';
import { downloadOptions } from '$lib/server/exchange/sources/send-file';
import { newSource } from '$lib/server/exchange/sources/settings';
import { get, paging, post, type Endpoint } from '../endpoint';
import {
	count,
	failure,
	list,
	one,
	operationRef,
	page,
	sourceRef,
	time,
	waitingChange
} from '../shapes';

const text = z.string();

const source = sourceRef
	.extend({
		item_type: text,
		url: text.nullable(),
		user: text.nullable(),
		mapping: sourceMapping.nullable(),
		file: z
			.looseObject({
				filename: text.nullable(),
				bytes: count,
				received_at: time,
				downloaded_at: time.nullable()
			})
			.nullable(),
		carries_system_tags: z.boolean(),
		pull_every_minutes: count.nullable(),
		items: count,
		items_waiting: count,
		tags_waiting: count,
		takes_over: count,
		skipped_tags: z.array(z.looseObject({ name: text, reason: text })),
		running: operationRef.nullable(),
		waiting_until: time.nullable(),
		questions: z.array(
			z.looseObject({
				id: text,
				text,
				choices: z.array(z.looseObject({ value: text, label: text })),
				proposed: text,
				answer: text.nullable()
			})
		),
		last_pull: operationRef.nullable(),
		last_push: operationRef.nullable(),
		checked_at: time.nullable(),
		error: failure.nullable(),
		created_at: time
	})
	.meta({ id: 'Source' });

const proposal = z.looseObject({
	label: text,
	mapping: sourceMapping,
	items: count,
	tagged_items: count,
	sample: z.array(z.looseObject({ ref: text, title: text, tags: z.array(text) }))
}) satisfies z.ZodType<MappingProposal>;

const table = z.looseObject({
	schema: text,
	table: text,
	columns: z.array(z.looseObject({ name: text, type: text }))
}) satisfies z.ZodType<SourceTable>;

const path = '/api/sources/{id}';

export const SOURCE_ENDPOINTS: Endpoint[] = [
	get('/api/sources', 'The databases, sites and files that items come from', list(source)),
	post('/api/sources', 'Adds a database or a site, and does not pull', one(source), {
		body: newSource
	}),
	post('/api/sources/inspect', 'Finds the tagged tables of a database', list(proposal), {
		body: inspection
	}),
	post('/api/sources/tables', 'The tables and columns of a database', list(table), {
		body: inspection
	}),
	get(path, 'One source', one(source)),
	{ method: 'PATCH', path, summary: 'Changes a source', body: sourceUpdate, reply: one(source) },
	{
		method: 'DELETE',
		path,
		summary: 'Removes a source, and keeps its items',
		reply: one(sourceRef)
	},
	get(`${path}/waiting`, 'What a push would change', page(waitingChange), paging),
	get(
		`${path}/spellings`,
		'The tags that it spells in several ways',
		list(z.looseObject({ tag: z.looseObject({ id: text, text }), names: z.array(text) }))
	),
	get(
		`${path}/file`,
		'A file source’s CSV, XLSX, JSON or JSON Lines file, with today’s tags',
		'file',
		downloadOptions.shape
	)
];
