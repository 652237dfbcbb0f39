import type { SourceKind } from '$lib/contract/sync-report';
import type { Connector } from './connector';
import { file } from './file/connector';
import { postgres } from './postgres/connector';
import { wordpress } from './wordpress/connector';

/** Each kind's settings were parsed by its own schema before they were stored. */
export const CONNECTORS = { file, postgres, wordpress } as unknown as Record<
	SourceKind,
	Connector<object>
>;
