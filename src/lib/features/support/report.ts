import type { Investigation, TraceEntry } from '$lib/contract/support';
import { counted, quoted } from '$lib/contract/wording';
import { investigationHref, operationHref } from '$lib/shared/navigation/links';
import { formatDuration, KIND_LABELS, outcomeOf, whoOf } from './wording';

type Line = string | false | 0 | null | undefined;

/** Plain text for a ticket. Stacks and replies stay behind the link, as tickets are widely read. */
export function reportText(investigation: Investigation, origin: string): string {
	const { correlation_id, failure, timeline, entries_omitted, operations } = investigation;
	const earlier = failure?.caused_by;
	return [
		paragraph([
			`Correlation ID: ${correlation_id}`,
			`Details: ${origin}${investigationHref(correlation_id)}`,
			`Outcome: ${failure?.error_code ?? 'no failure'}`,
			failure && `Message: ${failure.user_message}`,
			earlier && `About: the ${earlier.type} ${quoted(earlier.name)}`,
			earlier &&
				`Caused by: ${earlier.operation.summary}, ${origin}${operationHref(earlier.operation.id)}`,
			failure && `Next step: ${failure.next_step}`,
			entries_omitted && `Left out: ${counted(entries_omitted, 'more step')}`
		]),
		...timeline.map(describeEntry),
		...operations.map(({ id, summary, status, created_at, created_by_name }) =>
			paragraph([
				`History: ${summary} (${status})`,
				`  ${created_by_name}, ${created_at}`,
				`  ${origin}${operationHref(id)}`
			])
		)
	].join('\n\n');
}

function describeEntry(entry: TraceEntry): string {
	const { request, page, user_agent, calls, calls_omitted, failure } = entry;
	return paragraph([
		`${entry.started_at} ${KIND_LABELS[entry.kind]} (${formatDuration(entry.duration_ms)})`,
		`  Who: ${whoOf(entry)}`,
		page && `  Page: ${page}`,
		user_agent && `  Client: ${user_agent}`,
		request && `  ${request.method} ${request.path}: ${request.status}`,
		...calls.map(
			(call) =>
				`  ${call.service} ${call.method} ${call.path}: ${outcomeOf(call)} (${formatDuration(call.duration_ms)})`
		),
		calls_omitted && `  Left out: ${counted(calls_omitted, 'more call')}`,
		entry.cause && `  Cause: ${entry.cause.summary}`,
		failure && `  Failed with ${failure.error_code}`
	]);
}

/** A line break in someone's text must not pass for a line of the report. */
function paragraph(lines: Line[]): string {
	return lines.flatMap((line) => (line ? line.replace(/[\r\n]+/g, ' ') : [])).join('\n');
}
