import { json } from '@sveltejs/kit';
import { endpoint, type Endpoint } from '../endpoint';
import { openApiDocument } from '../openapi';
import { raw } from '../replies';
import { ACCOUNT_ENDPOINTS } from './accounts';
import { INBOX_ENDPOINTS } from './inbox';
import { ITEM_ENDPOINTS } from './items';
import { OPERATION_ENDPOINTS } from './operations';
import { OVERVIEW_ENDPOINTS } from './overview';
import { PROBE_ENDPOINTS } from './probes';
import { PROPOSAL_ENDPOINTS } from './proposals';
import { MSR_ENDPOINTS, REPLAY_ENDPOINTS } from './replay';
import { RULE_ENDPOINTS } from './rules';
import { SOURCE_ENDPOINTS } from './sources';
import { SUPPORT_ENDPOINTS } from './support';
import { TAG_CONTRACT_ENDPOINTS, TAG_SERVICE_ENDPOINTS } from './tag-service';
import { TAG_ENDPOINTS } from './tags';
import { VIEW_ENDPOINTS } from './views';

const CONSOLE_ENDPOINTS = [
	...TAG_ENDPOINTS,
	...ITEM_ENDPOINTS,
	...OPERATION_ENDPOINTS,
	...RULE_ENDPOINTS,
	...INBOX_ENDPOINTS,
	...PROPOSAL_ENDPOINTS,
	...SOURCE_ENDPOINTS,
	...OVERVIEW_ENDPOINTS,
	...VIEW_ENDPOINTS,
	...SUPPORT_ENDPOINTS,
	...ACCOUNT_ENDPOINTS,
	...TAG_SERVICE_ENDPOINTS,
	...REPLAY_ENDPOINTS
];

/** What each of the console's own routes takes and gives, for the browser's client. */
export type Api = {
	[Types in NonNullable<(typeof CONSOLE_ENDPOINTS)[number]['types']> as Types['route']]: Types;
};

export const ENDPOINTS = [
	...CONSOLE_ENDPOINTS,
	...MSR_ENDPOINTS,
	...TAG_CONTRACT_ENDPOINTS,
	...PROBE_ENDPOINTS,
	endpoint('GET /api/openapi.json', {
		summary: 'This document',
		access: 'anyone',
		reply: raw('application/json'),
		handle: (): Response => json(openApiDocument(ENDPOINTS))
	})
] as Endpoint[];
