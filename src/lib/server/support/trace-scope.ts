import type { Scope } from '$lib/server/platform/database';
import type { TraceRecorder } from './recorder';
import type { Retention } from './retention';

/** What reading traces needs. A request's locals are one. */
export interface TraceScope extends Scope {
	app: { traces: TraceRecorder; settings: Retention };
}
