import { z } from 'zod';
import { failure } from '$lib/contract/envelope';
import { pagingQuery } from '$lib/server/platform/paging';
import { version } from '../../../../package.json';
import type { Endpoint } from './endpoint';

export function openApiDocument(endpoints: Endpoint[]): object {
	const schemas: Record<string, unknown> = {};
	function schemaOf(type: z.core.$ZodType): object {
		const json = JSON.stringify(z.toJSONSchema(type, { io: 'input' }));
		const { $defs, ...schema } = JSON.parse(json.replaceAll('#/$defs/', '#/components/schemas/'));
		Object.assign(schemas, $defs);
		delete schema.$schema;
		return schema;
	}
	const contentOf = (type: z.ZodType | string): object =>
		typeof type === 'string' ? { [type]: {} } : { 'application/json': { schema: schemaOf(type) } };

	function describe(endpoint: Endpoint): object {
		const { path, summary, access, body, sorts, reply } = endpoint;
		const schema = { type: 'string' };
		const query = {
			...(reply.isPaged && pagingQuery.shape),
			...(sorts && {
				sort: z
					.string()
					.optional()
					.describe(`field,asc or field,desc, of ${sorts.join(', ')}`)
			}),
			...endpoint.query?.shape
		};
		const success = (status: number): [number, object] => [
			status,
			{ description: status === 202 ? 'Still running' : 'Done', content: contentOf(reply.content) }
		];
		return {
			summary,
			description: `Access: ${access}`,
			parameters: [
				...[...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
					name,
					in: 'path',
					required: true,
					schema
				})),
				...Object.entries(query).map(([name, type]) => ({
					name,
					in: 'query',
					required: !z.safeParse(type, undefined).success,
					schema: schemaOf(type)
				})),
				...(endpoint.startsOperation ? [{ name: 'Idempotency-Key', in: 'header', schema }] : [])
			],
			requestBody: body && {
				required: true,
				content: contentOf(body === 'file' ? 'application/octet-stream' : body)
			},
			responses: {
				...Object.fromEntries(reply.statuses.map(success)),
				default: { description: 'Refused or failed', content: contentOf(failure) }
			}
		};
	}

	const paths: Record<string, Record<string, object>> = {};
	// The rest are probes, and contracts that the platform defines.
	for (const endpoint of endpoints.filter(({ path }) => path.startsWith('/api/')))
		(paths[endpoint.path] ??= {})[endpoint.method.toLowerCase()] = describe(endpoint);
	return {
		openapi: '3.1.0',
		info: { title: 'Tagwright', version, license: { name: 'MIT', identifier: 'MIT' } },
		// A token is needed only where sign-in is configured.
		security: [{ bearer: [] }, {}],
		paths,
		components: { schemas, securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } } }
	};
}
