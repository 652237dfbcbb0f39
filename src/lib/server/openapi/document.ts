import { z } from 'zod';
import { version } from '../../../../package.json';
import type { Endpoint } from './endpoint';
import { ITEM_ENDPOINTS } from './endpoints/items';
import { OPERATION_ENDPOINTS } from './endpoints/operations';
import { OVERVIEW_ENDPOINTS } from './endpoints/overview';
import { SERVICE_ENDPOINTS } from './endpoints/services';
import { SOURCE_ENDPOINTS } from './endpoints/sources';
import { SUPPORT_ENDPOINTS } from './endpoints/support';
import { TAG_ENDPOINTS } from './endpoints/tags';
import { VIEW_ENDPOINTS } from './endpoints/views';
import { failure } from './shapes';

/** Every route under `/api`. */
export const ENDPOINTS = [
	...TAG_ENDPOINTS,
	...ITEM_ENDPOINTS,
	...OPERATION_ENDPOINTS,
	...SOURCE_ENDPOINTS,
	...OVERVIEW_ENDPOINTS,
	...VIEW_ENDPOINTS,
	...SUPPORT_ENDPOINTS,
	...SERVICE_ENDPOINTS
];

const STREAMS = { file: 'application/octet-stream', events: 'text/event-stream' };

/** Built from the schemas that parse the requests, so it cannot drift from them. */
export function openApiDocument(): object {
	const schemas: Record<string, unknown> = {};
	function schemaOf(type: z.ZodType): object {
		const json = JSON.stringify(z.toJSONSchema(type, { io: 'input' }));
		const { $defs, ...schema } = JSON.parse(json.replaceAll('#/$defs/', '#/components/schemas/'));
		Object.assign(schemas, $defs);
		delete schema.$schema;
		return schema;
	}
	const content = (type: Endpoint['reply']): object =>
		typeof type === 'string'
			? { [STREAMS[type]]: {} }
			: { 'application/json': { schema: schemaOf(type) } };

	function describe({ path, summary, query = {}, body, reply, startsOperation }: Endpoint): object {
		const schema = { type: 'string' };
		return {
			summary,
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
					schema: schemaOf(type as z.ZodType)
				})),
				...(startsOperation ? [{ name: 'Idempotency-Key', in: 'header', schema }] : [])
			],
			...(body && { requestBody: { required: true, content: content(body) } }),
			responses: {
				200: { description: 'Done', content: content(reply) },
				...(startsOperation && { 202: { description: 'Still running', content: content(reply) } }),
				default: { description: 'Refused or failed', content: content(failure) }
			}
		};
	}

	const paths: Record<string, Record<string, object>> = {};
	for (const endpoint of ENDPOINTS)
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
