import type { RequestEvent } from '@sveltejs/kit';
import { PAGE_HEADER } from '$lib/contract/support';
import type { Actor } from '$lib/server/platform/actor';
import { isSafeMethod, type Incoming } from '$lib/server/platform/http';

const BROWSER_REPORTS = '/api/client-errors';

/** Completes a request's trace, once its caller and its answer are known. */
export function endRequestTrace(event: RequestEvent, status: number): void {
	const { request, url, route, locals } = event;
	const { method, headers } = request;
	const { trace } = locals;
	const template = locals.match?.template ?? route.id;
	// The limit on reports is there to stop a flood of traces.
	if (template === BROWSER_REPORTS && status === 429) return;

	const actor: Actor | undefined = locals.actor;
	const page = headers.get(PAGE_HEADER);
	if (actor) {
		trace.tenantId = actor.tenantId;
		trace.facts.person = { id: actor.id, name: actor.name };
		trace.facts.page = page && pathOnly(page);
		// A page reads much by itself, and reports each failure that it does show.
		trace.isListed = template !== BROWSER_REPORTS && (!page || isWrite(event));
	}
	// Any tenant's support can look up an anonymous trace, so it must name no record and no search.
	const path = actor ? url.pathname + url.search : (template ?? '(no such address)');
	trace.facts.request = { method, path, status };
	trace.facts.user_agent = headers.get('user-agent');
	for (const secret of credentialsIn(event)) trace.secrets.add(secret);
	trace.end({ isWrite: !!actor && isWrite(event) });
}

export function pathOnly(page: string): string {
	return page.replace(/[?#].*/s, '');
}

export function credentialsIn({ request: { headers }, url }: Incoming): string[] {
	const cookies = headers.get('cookie')?.split(';') ?? [];
	return [
		headers.get('authorization')?.replace(/^\w+ +/, ''),
		url.pathname.startsWith('/auth/') ? url.searchParams.get('code') : null,
		...cookies.map((cookie) => cookie.slice(cookie.indexOf('=') + 1).trim())
	].flatMap((secret) => secret || []);
}

function isWrite({ request, locals }: RequestEvent): boolean {
	const endpoint = locals.match?.endpoint;
	// The route that starts an import also previews one.
	if (endpoint?.startsOperation) return !!locals.trace.facts.operation_id;
	return !isSafeMethod(request.method) && !endpoint?.isRead;
}
