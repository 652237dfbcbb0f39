import { tagRef } from '$lib/contract/tag';
import { tagServiceStatus } from '$lib/contract/tag-service';
import { text, z } from '$lib/contract/zod';
import {
	findMany,
	findOne,
	listActive,
	servedTag,
	SORTS
} from '$lib/server/exchange/tag-service/served/read';
import {
	create,
	newTag,
	retire,
	tagPatch,
	update
} from '$lib/server/exchange/tag-service/served/write';
import { AppError } from '$lib/server/platform/errors';
import { endpoint } from '../endpoint';
import { list, one, page } from '../replies';

export const TAG_SERVICE_ENDPOINTS = [
	endpoint('GET /api/tag-service', {
		summary: 'How the catalogue and the TAG service stand',
		access: 'anyone',
		isPolled: true,
		reply: one(tagServiceStatus),
		handle: ({ locals }) =>
			locals.app.tagService?.status(locals) ?? { is_configured: false as const }
	}),
	endpoint('POST /api/tag-service/sync', {
		summary: 'Takes in the TAG service’s changes now',
		access: 'editor',
		isPolled: true,
		reply: one(tagServiceStatus),
		async handle({ locals }) {
			const { tagService } = locals.app;
			if (!tagService) throw new AppError('TAG_SERVICE_NOT_SET');
			// A caller with no token must not leave the service marked as failing.
			await locals.token();
			await tagService.syncNow(locals);
			return tagService.status(locals);
		}
	})
];

/** The platform's TAG contract, as Tagwright offers it to other services. */
export const TAG_CONTRACT_ENDPOINTS = [
	endpoint('GET /services/tag/tag', {
		summary: 'Active tags',
		access: 'anyone',
		sorts: SORTS,
		reply: page(servedTag),
		handle: ({ locals, sorts, paging }) => listActive(locals, sorts, paging)
	}),
	endpoint('POST /services/tag/tag', {
		summary: 'Creates a tag',
		access: 'editor',
		body: newTag,
		reply: one(servedTag),
		handle: ({ locals, body }) => create(locals, body)
	}),
	...(['id', 'text'] as const).flatMap((by) => {
		// A name may hold a slash.
		const oneTag = `/services/tag/tag/${by === 'id' ? 'id/{tag}' : 'text/{...tag}'}` as const;
		return [
			endpoint(`POST /services/tag/tag/batch/get/${by}`, {
				summary: `Tags by ${by}`,
				access: 'anyone',
				isRead: true,
				body: z.array(text, { error: 'Send a JSON array of strings.' }),
				reply: list(servedTag),
				handle: ({ locals, body }) => findMany(locals, by, body)
			}),
			endpoint(`GET ${oneTag}`, {
				summary: `A tag by its ${by}`,
				access: 'anyone',
				reply: one(servedTag),
				handle: ({ locals, path }) => findOne(locals, by, path.tag)
			}),
			endpoint(`PATCH ${oneTag}`, {
				summary: 'Renames or describes a tag',
				access: 'administrator',
				body: tagPatch,
				reply: one(servedTag),
				handle: ({ locals, path, body }) => update(locals, by, path.tag, body)
			}),
			endpoint(`DELETE ${oneTag}`, {
				summary: 'Retires a tag',
				access: 'administrator',
				reply: one(tagRef),
				handle: ({ locals, path }) => retire(locals, by, path.tag)
			})
		];
	})
];
