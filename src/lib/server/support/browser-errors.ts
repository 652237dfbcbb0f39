import { BROWSER_FAILURE, type ClientErrorReport } from '$lib/contract/support';
import { counted } from '$lib/contract/wording';
import { AppError } from '$lib/server/platform/errors';
import type { Incoming } from '$lib/server/platform/http';
import { credentialsIn, pathOnly } from './request-trace';

/** A page sends at most 20 until it is reloaded. */
const REPORTS_PER_MINUTE = 120;

export function requireRoomForReport({ app, actor }: App.Locals): void {
	if (app.minuteCounts.add('error reports', actor.tenantId, actor.id) > REPORTS_PER_MINUTE)
		throw new AppError('RATE_LIMITED', { limit: counted(REPORTS_PER_MINUTE, 'error report') });
}

export function recordBrowserError(event: Incoming, browserError: ClientErrorReport): void {
	const { actor, log } = event.locals;
	const userAgent = event.request.headers.get('user-agent');
	const { message, stack = '', page, unanswered, ms_ago = 0 } = browserError;
	if (unanswered) log.warn({ browserError, userAgent }, 'A browser got no answer');
	else log.error({ browserError, userAgent }, 'Unhandled browser error');

	const trace = event.locals.trace.branch('browser', actor.tenantId);
	trace.facts.person = { id: actor.id, name: actor.name };
	trace.facts.started_at = new Date(Date.now() - ms_ago).toISOString();
	trace.facts.page = pathOnly(page);
	trace.facts.user_agent = userAgent;
	for (const secret of credentialsIn(event)) trace.secrets.add(secret);
	const failure = unanswered
		? { errorCode: unanswered.error_code, userMessage: unanswered.user_message }
		: BROWSER_FAILURE;
	trace.noteFailure(failure, Object.assign(new Error(message), { stack }));
	trace.end({ isWrite: false });
}
