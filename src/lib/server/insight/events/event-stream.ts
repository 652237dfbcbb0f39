import { HEARTBEAT_MS, type OperationEvent } from '$lib/contract/events';
import { hasAccess } from '$lib/contract/me';
import type { Acting, Actor } from '$lib/server/platform/actor';
import { invalidField } from '$lib/server/platform/errors';
import { lastEnded, type Ended, type EndedOperations } from './ended-operations';

const HEADERS = {
	'content-type': 'text/event-stream; charset=utf-8',
	// nginx would otherwise hold events back until its buffer is full.
	'x-accel-buffering': 'no'
};

export interface Listener extends Acting {
	/** The caller as they are now, or null once their sign-in has ended. A bad token or key is refused. */
	actorNow(): Promise<Actor | null>;
}

export interface Start {
	lastEventId: string | null;
	backMs?: number;
}

/** Server-sent events, made only as fast as the caller takes them. */
export async function streamEvents(
	listener: Listener,
	operations: EndedOperations,
	start: Start
): Promise<Response> {
	let after = await startCursor(listener, start);
	let isCancelled = false;
	const stream = new ReadableStream<Uint8Array>(
		{
			// An id alone is no event. It tells the caller where to resume.
			start: (controller) => controller.enqueue(Buffer.from(`id: ${after}\n\n`)),
			async pull(controller) {
				const ended = await operations.next(listener.tenantId, after, HEARTBEAT_MS);
				const actor =
					!isCancelled && !operations.isStopped && (await listener.actorNow().catch(() => null));
				if (isCancelled) return;
				if (!actor || actor.tenantId !== listener.tenantId) return controller.close();
				after = ended.at(-1)?.number ?? after;
				controller.enqueue(Buffer.from(ended.map((one) => frame(one, actor)).join('') || ':\n\n'));
			},
			cancel: () => void (isCancelled = true)
		},
		{ highWaterMark: 0 }
	);
	return new Response(stream, { headers: HEADERS });
}

async function startCursor(listener: Listener, { lastEventId, backMs }: Start): Promise<number> {
	if (!lastEventId) return lastEnded(listener, backMs);
	if (!/^\d+$/.test(lastEventId))
		throw invalidField('Last-Event-ID', 'Last-Event-ID must be the id of an event.');
	// After a restore from a backup, the caller can be ahead of the store.
	return Math.min(Number(lastEventId), await lastEnded(listener));
}

function frame({ number, event }: Ended, { roles }: Actor): string {
	const { id, status } = event;
	const data: OperationEvent = hasAccess(roles, 'staff') ? event : { id, status };
	return `id: ${number}\ndata: ${JSON.stringify(data)}\n\n`;
}
