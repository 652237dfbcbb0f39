import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { StartupError } from './startup-error';

type Entry = readonly [status: number, message: string, retry?: 'retryable'];

/** Every failure a user can meet. `{name}` stands for a value that the error supplies. */
export const CATALOGUE = {
	INVALID_INPUT: [400, '{problem}'],
	MALFORMED_JSON: [400, 'The request is not valid JSON.'],
	BODY_TOO_LARGE: [413, 'The request is larger than the limit of {limit}.'],
	ROUTE_NOT_FOUND: [404, 'There is nothing at this address.'],
	METHOD_NOT_ALLOWED: [405, 'This address does not accept {method} requests.'],
	REQUEST_CANCELLED: [499, 'The request was cancelled.'],
	FOREIGN_HOST: [403, 'Without sign-in, Tagwright answers only at its own local address.'],
	FORWARDED_REQUEST: [403, 'Without sign-in, Tagwright does not answer through a proxy.'],
	CROSS_SITE_WRITE: [403, 'Changes can only be made from Tagwright’s own pages.'],
	SIGN_IN_REQUIRED: [401, 'Sign in to continue.'],
	INVALID_ACCESS_TOKEN: [401, 'That access token is not valid here, or has expired.'],
	SIGN_IN_FAILED: [401, 'The sign-in was not completed. Try again.'],
	SIGN_IN_UNAVAILABLE: [
		503,
		'The sign-in service is not answering. Try again shortly.',
		'retryable'
	],
	TOKEN_ENDED: [
		503,
		'Your sign-in expired before this change finished, so it was not made. Try again.',
		'retryable'
	],
	INVALID_LINK_OR_KEY: [
		401,
		'That link or key does not work, so ask an administrator for a new one.'
	],
	ACCESS_WITHDRAWN: [
		403,
		'This change was not made, because the access that it needed was withdrawn.'
	],
	INVITATIONS_OFF: [
		409,
		'This console does not use invitations. SIGN_IN=invitations turns them on.'
	],
	PERSON_NOT_FOUND: [404, 'That person is not in the team. They may have been removed.'],
	PERSON_NAME_TAKEN: [
		409,
		'{name} is in the team already. Give them a new link, or use another name.'
	],
	LAST_ADMINISTRATOR: [
		409,
		'{name} is the last administrator who is signed in. Another must sign in first.'
	],
	KEYS_NEED_SIGN_IN: [409, 'Without sign-in, scripts need no API key, and none can be made.'],
	KEY_NOT_FOUND: [404, 'That API key does not exist.'],
	KEY_NOT_ALLOWED: [403, 'An API key cannot manage people or keys. Sign in as an administrator.'],
	KEY_NOT_FOR_SERVICES: [
		403,
		'This needs the TAG or MSR service, which an API key cannot call. Use a token from the sign-in service.'
	],
	NO_TENANT: [403, 'Your account is not in a tenant. Ask an administrator.'],
	RATE_LIMITED: [429, 'The limit is {limit} a minute. Wait a moment and try again.', 'retryable'],
	INSUFFICIENT_PERMISSIONS: [403, 'Your role does not allow this. Ask an administrator.'],
	DATABASE_UNAVAILABLE: [503, 'The database is not reachable. Try again shortly.', 'retryable'],
	OUT_OF_DISK_SPACE: [
		507,
		'Out of disk space. Ask whoever runs Tagwright to free some, and then try again.',
		'retryable'
	],
	INTERNAL_SERVER_ERROR: [
		500,
		'Something went wrong on our side. If it happens again, give support the correlation ID.'
	],

	TAG_NOT_FOUND: [404, 'That tag does not exist.'],
	TAG_NAME_TAKEN: [409, 'That name is taken by the tag {tag}.'],
	TAG_NAME_RETIRED: [
		409,
		'The name {name} belongs to a retired tag. Use another name, or restore that tag, which administrators can do.'
	],
	TAG_NAME_OUTDATED: [
		409,
		'{name} is an alias of {tag}. To change that tag, use its current name or its id.'
	],
	TAG_NOT_ACTIVE: [409, 'The tag {tag} has been {status}, so it cannot be used for this.'],
	TAG_NOT_RETIRED: [409, 'The tag {tag} is not retired, so there is nothing to restore.'],
	TAG_NOT_MERGED: [409, 'The tag {tag} is not merged, so there is nothing to unmerge.'],
	STALE_TAG: [409, 'The tag {tag} was changed while you were editing. Review it and save again.'],
	ALIAS_NOT_FOUND: [404, '{name} is not an alias of {tag}.'],
	UNKNOWN_TAGS: [400, 'No tag is named {names}.'],
	UNKNOWN_SYSTEM_TAGS: [
		400,
		'No system tag is named {names}. Only an administrator can create one.'
	],
	BUILTIN_TAG: [409, 'The system tag {tag} is built in. It cannot be renamed, merged or retired.'],
	SYSTEM_TAG_MIXED: [
		400,
		'A system tag and an ordinary tag cannot replace each other or be aliases of each other: {names}.'
	],

	PARENT_LOOP: [409, 'That would put a tag under itself: {loop}.'],
	NAME_BLOCKED: [400, 'The policy blocks {names}. Choose another name.'],
	CLOSED_TAG_LIST: [
		403,
		'The policy lets only administrators create tags, so {names} cannot be added.'
	],
	TOO_MANY_TAGS: [400, 'The policy allows at most {limit} on an item.'],
	GROUP_ON_ITEM: [400, '{group} is a group, so choose one of the tags under it.'],
	GROUP_ALLOWS_ONE: [400, '{group} allows one tag on an item, so choose between {names}.'],
	TAG_STILL_ACTIVE: [409, 'Retire or merge {tag} before deleting it permanently.'],

	TAG_SERVICE_NOT_SET: [409, 'This needs the TAG service, and none is connected.'],
	TAG_SERVICE_UNAVAILABLE: [
		503,
		'The TAG service is not answering. Existing tags can still be used. Try again shortly.',
		'retryable'
	],
	TAG_SERVICE_FAILED: [
		502,
		'The TAG service gave an answer that could not be used. Give support the correlation ID.'
	],
	TAG_SYNC_INCOMPLETE: [
		502,
		'The sync is incomplete: the TAG service has {total}, but sent only {read}. The rest are missing here until it sends them.'
	],
	TAG_SERVICE_DENIED: [
		502,
		'The TAG service did not accept these credentials. Ask an administrator.'
	],
	TAG_SERVICE_REFUSED: [400, 'The TAG service did not accept this name or description.'],
	TAG_SERVICE_CONFLICT: [
		409,
		'This tag has changed in the TAG service. Click Sync now on the Tags page, and try again.'
	],
	NAME_TAKEN_IN_TAG_SERVICE: [
		409,
		'The name {name} is still taken in the TAG service, which keeps tags that are merged or retired here.'
	],

	ITEM_NOT_FOUND: [404, 'That item does not exist.'],
	ITEM_EXISTS: [409, 'The item {item} already has this type and reference.'],
	STALE_ITEM: [
		409,
		'The item {item} was changed while you were editing. Review it and save again.'
	],
	TOGGLE_NOT_ALLOWED: [403, 'Only an administrator can switch {names} on or off.'],
	UNSAFE_FILTER: [400, '{problem}'],
	SELECTION_GREW: [
		409,
		'The selection has grown from {before} to {now}, so nothing was changed. Check it and try again.'
	],
	BULK_EDIT_TOO_LARGE: [400, 'One edit can make at most {limit}. Select fewer items or tags.'],

	RULE_NOT_FOUND: [404, 'That rule does not exist.'],
	RULES_CLASH: [409, 'This rule cannot be saved. {problem}'],
	TOO_MANY_RULES: [409, 'There can be at most {limit}. Delete one first.'],

	PROPOSAL_NOT_FOUND: [404, 'That proposal does not exist.'],
	PROPOSAL_DECIDED: [409, 'The proposal {title} has already been {status}.'],
	STALE_PROPOSAL: [409, 'The proposal {title} has been edited since. Read it again first.'],
	STEP_REFUSED: [409, 'Step {number} cannot be proposed. {problem}'],
	STEPS_DO_NOT_FIT: [
		409,
		'Nothing was changed, because the proposal has {steps} that cannot be applied now. Open it to see why.'
	],
	STEP_CHANGES_NOTHING: [409, 'This would change nothing.'],
	STEP_JOINS_DISTINCT: [409, '{names} are marked as not the same.'],
	STEP_OVERWRITES: [409, 'The {field} of {tag} has been changed since this was proposed.'],
	STEP_REPEATS: [409, 'An earlier step already retires or restores {tag}.'],
	STEP_PAST_LIMIT: [
		409,
		'The steps before it change as much as one proposal can. Put it in another proposal.'
	],
	PROPOSAL_TOO_LARGE: [409, 'A proposal’s steps can select at most {limit} in all.'],
	TOO_MANY_PROPOSALS: [409, 'You can have at most {limit}. Withdraw some, or wait for a decision.'],

	VIEW_NOT_FOUND: [404, 'That view does not exist, or is someone else’s.'],
	VIEW_NAME_TAKEN: [409, 'You already have a view named {name}. Choose another name.'],
	TOO_MANY_VIEWS: [409, 'You can have at most {limit}. Delete one first.'],

	IMPORT_UNREADABLE: [400, '{problem}'],
	IMPORT_UNPACKS_TOO_LARGE: [
		413,
		'Unpacked, the workbook is larger than the limit of {limit}. Save it as CSV.'
	],
	IMPORT_UNCLEAR: [400, '{problem}'],

	SOURCE_NOT_FOUND: [404, 'That source does not exist.'],
	SOURCE_NAME_TAKEN: [409, 'There is already a source named {name}. Choose another name.'],
	SOURCE_TYPE_TAKEN: [
		409,
		'Items of the type {type} belong to the source {name}. Choose another name or type.'
	],
	SOURCE_HOST_NOT_ALLOWED: [
		403,
		'Sources on {host} are not allowed. Ask whoever runs Tagwright to add it to SOURCE_HOSTS.'
	],
	SECRET_KEY_NOT_SET: [
		409,
		'A password cannot be stored safely. Ask whoever runs Tagwright to set SECRET_KEY.'
	],
	SOURCE_PASSWORD_LOST: [
		409,
		'The saved password of {name} cannot be read, because Tagwright was restored from a backup or SECRET_KEY has changed. Enter it again in the source’s settings.'
	],
	SOURCE_UNREACHABLE: [424, '{problem}', 'retryable'],
	SOURCE_BUSY: [424, '{problem}', 'retryable'],
	SOURCE_SIGN_IN_FAILED: [424, '{problem}'],
	SOURCE_FORBIDDEN: [424, '{problem}'],
	SOURCE_MISMATCH: [424, '{problem}'],
	SOURCE_FAILED: [
		424,
		'The source gave an answer that could not be used. Give support the correlation ID.'
	],
	SOURCE_MOSTLY_GONE: [
		409,
		'This would delete {gone}, which is most of {name}. Check the source, and confirm the deletions if they are correct.'
	],
	SOURCE_MAY_HIDE_ROWS: [
		409,
		'Items or most tags are missing from {name}, and row-level security may only be hiding them from this account. Check the source, and confirm the deletions if they are correct.'
	],
	SOURCE_HAS_QUESTIONS: [
		409,
		'Nothing is pushed to {name} until its questions are answered. Answer them on the source’s page.'
	],
	SOURCE_EXISTS: [
		409,
		'The source {name} already has these items. Use that one, or remove it first.'
	],
	SOURCE_IS_FILE: [
		409,
		'{name} is a file. Instead of pulling, import a newer file. Instead of pushing, download it.'
	],
	SOURCE_IS_NOT_FILE: [409, 'The source {name} is not a file. Pull from it, or choose another.'],
	FILE_NOT_REWRITABLE: [409, '{problem}'],

	SESSION_LIMIT_REACHED: [
		409,
		'Every replay session is in use. End one, or ask an administrator to.'
	],
	SESSION_CREATION_FAILED: [
		502,
		'The replay session could not be started. Try again in a moment.',
		'retryable'
	],
	SESSION_REQUIRED: [400, 'There is no active replay session. Start one first.'],
	SESSION_TERMINATED: [403, 'This replay session has been ended. Start a new one to continue.'],
	SESSION_NOT_FOUND: [404, 'That replay session does not exist.'],
	TIMESTAMP_OUT_OF_RANGE: [400, 'That time is outside the playable range. Choose a different one.'],
	INVALID_PLAYBACK_WINDOW: [
		400,
		'That window is too long, or ends before it starts. Choose a shorter one.'
	],
	NETWORK_ERROR: [
		503,
		'The replay service is not answering. Check the connection and try again.',
		'retryable'
	],
	UNAUTHORIZED: [401, 'The replay service did not accept these credentials. Sign in again.'],
	MSR_NOT_SET: [409, 'No replay service is connected. Play Tagwright’s own history instead.'],
	MSR_REFUSED: [400, 'The replay service did not accept these values. Check them and try again.'],
	MSR_FAILED: [
		502,
		'The replay service gave an answer that could not be used. Give support the correlation ID.'
	],

	TRACE_NOT_FOUND: [
		404,
		'Nothing is recorded under that ID. It may be mistyped, belong to another tenant, or be older than the {period} for which traces are kept. Successful requests that only read data are not recorded. A request that got no answer is recorded when the user next opens Tagwright.'
	],

	OPERATION_NOT_FOUND: [404, 'That change is not in the history.'],
	OPERATION_FINISHED: [409, 'That change has already finished, so it cannot be cancelled.'],
	OPERATION_ABANDONED: [
		500,
		'This change was interrupted too many times, so Tagwright stopped trying.'
	],
	OPERATION_UNDER_WAY: [
		409,
		'Another change is still running: {other}. Wait for it to finish, and try again.'
	],
	NOTHING_TO_UNDO: [409, 'Only a change that has finished can be undone.'],
	IRREVERSIBLE: [409, 'That change cannot be undone.'],
	ALREADY_UNDONE: [409, 'That change has already been undone.'],
	UNDO_BLOCKED_FOR_GOOD: [
		409,
		'This can no longer be undone, because of a later change that is permanent: {later}.'
	],
	UNDO_BLOCKED: [409, 'This cannot be undone, because of a later change: {later}. Undo that first.']
} as const satisfies Record<string, Entry>;

export type ErrorCode = keyof typeof CATALOGUE;
export type MessageValues = Record<string, string>;
export type Translate = (code: ErrorCode, values: MessageValues) => string;

export function loadMessages(overridesFile: string | undefined): Translate {
	const overrides = overridesFile ? readOverrides(overridesFile) : {};
	return (code, values) =>
		(overrides[code] ?? CATALOGUE[code][1]).replace(/\{(\w+)\}/g, (slot, name: string) =>
			Object.hasOwn(values, name) ? String(values[name]) : slot
		);
}

function readOverrides(file: string): Record<string, string> {
	try {
		const json: unknown = JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, ''));
		return z.record(z.string(), z.string().min(1)).parse(json);
	} catch (cause) {
		throw new StartupError(
			`MESSAGES_FILE must be a readable JSON object of error codes and messages, and ${file} is not.`,
			{ cause }
		);
	}
}
