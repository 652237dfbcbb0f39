import { BROWSER_FAILURE, type EarlierChange, type TraceKind } from '$lib/contract/support';
import { quoted } from '$lib/contract/wording';
import { CATALOGUE, type ErrorCode } from '$lib/server/platform/catalogue';

const ESCALATE = 'Copy the report and send it to the team that runs Tagwright.';
const UNANSWERED =
	'The user’s browser got no answer from Tagwright, and reported that later. Tagwright, a proxy or the network was down. If no change in the history is shown here, that request made none, and the user can try again.';

const ADVICE: [codes: (ErrorCode | 'BROWSER_ERROR')[], advice: string][] = [
	[
		['BROWSER_ERROR'],
		`Ask the user to reload the page. If it happens again, ask what they did just before. ${ESCALATE}`
	],
	[
		['DATABASE_UNAVAILABLE'],
		'The database could not be reached, but is working again now. Ask the user to check the history for their change, and to try again if it is missing.'
	],
	[
		['OUT_OF_DISK_SPACE'],
		`The disk of the database, or of the temporary folder, was full; the original error says which. A change that failed is rolled back once there is room, and the user can then try again. ${ESCALATE}`
	],
	[
		['INSUFFICIENT_PERMISSIONS', 'TOGGLE_NOT_ALLOWED'],
		'The user’s role does not allow this. An administrator can do it for them, or give them the role: on the People page, or in the sign-in service, after which they sign in again.'
	],
	[
		['SIGN_IN_REQUIRED', 'TOKEN_ENDED', 'UNAUTHORIZED'],
		'The user’s sign-in had ended. Ask them to sign in and try again. Someone who was invited needs a new link from an administrator.'
	],
	[
		['INVALID_LINK_OR_KEY'],
		'The original error says why it was refused, which the user was not told. An administrator can make a new link or key. If a link was used, but not by its owner, they should first sign that person out everywhere.'
	],
	[
		['INVALID_ACCESS_TOKEN'],
		'The token had expired, or was issued for another client or by another provider. The caller needs a new one.'
	],
	[
		['SIGN_IN_FAILED'],
		'Ask the user to sign in again, with cookies allowed and without the Back button. If it fails for everyone, have the client’s secret and redirect address checked.'
	],
	[
		['SIGN_IN_UNAVAILABLE'],
		'Check that the sign-in service is up and that IAM_URL reaches it, then ask the user to try again.'
	],
	[['NO_TENANT'], 'Have the account added to a tenant in the sign-in service.'],
	[
		['FOREIGN_HOST', 'FORWARDED_REQUEST', 'CROSS_SITE_WRITE'],
		'The request came from another address. Ask the user to open Tagwright at its usual address. If they already did, have the ORIGIN setting checked.'
	],
	[
		['UNSAFE_FILTER'],
		'The filter could have selected more items than the user intended, so nothing was changed. Ask the user to correct the filter as the message says.'
	],
	[
		['OPERATION_UNDER_WAY'],
		'An import or a large undo was still running. Ask the user to try again once History shows it as finished.'
	],
	[['RATE_LIMITED'], 'Ask the user to wait a minute. For large changes, an import works better.'],
	[
		['TAG_SERVICE_UNAVAILABLE'],
		'The TAG service was down or slow. When the Tags page shows it as reachable, ask the user to try again. Until then, give its team this report.'
	],
	[
		['TAG_SYNC_INCOMPLETE'],
		'The TAG service lists fewer tags than it counts. Give its team this report, which shows each page that was asked for.'
	],
	[
		['TAG_SERVICE_DENIED'],
		'The TAG service refused the token. Ask its team whether this user, or SERVICE_TOKEN, may make this call.'
	],
	[
		['TAG_SERVICE_FAILED', 'TAG_SERVICE_REFUSED', 'MSR_FAILED', 'MSR_REFUSED'],
		'Read the service’s reply in the timeline, and give its team this report. It was sent the same correlation ID.'
	],
	[
		['TAG_SERVICE_CONFLICT'],
		'The tag was changed outside Tagwright. Ask the user to sync on the Tags page, review the tag and try again.'
	],
	[
		['NETWORK_ERROR', 'SESSION_CREATION_FAILED'],
		'The replay service was down or slow. Ask the user to try again, and give its team this report if that fails too.'
	],
	[
		['SESSION_LIMIT_REACHED'],
		'An administrator can end idle replay sessions, or raise the limit, on the replay settings page.'
	],
	[
		['STALE_TAG', 'STALE_ITEM', 'SELECTION_GREW'],
		'Someone else saved first; the history says who. Ask the user to review the current version and save again.'
	],
	[
		['TAG_NAME_TAKEN', 'NAME_TAKEN_IN_TAG_SERVICE'],
		'The user can choose another name or use the existing tag. If the two mean the same, an administrator can merge them.'
	],
	[
		['TAG_NAME_RETIRED', 'TAG_NOT_ACTIVE'],
		'The tag’s page says who retired or merged it, and why. An administrator can restore it or undo the merge.'
	],
	[
		['NAME_BLOCKED', 'CLOSED_TAG_LIST', 'TOO_MANY_TAGS'],
		'The tenant’s tagging policy does not allow this. The user can choose other tags, or ask an administrator to change the policy.'
	],
	[
		['UNDO_BLOCKED'],
		'Undo the later change that the message names, then this one. An administrator can undo anyone’s changes.'
	],
	[
		['IMPORT_UNREADABLE', 'IMPORT_UNCLEAR', 'IMPORT_UNPACKS_TOO_LARGE', 'BODY_TOO_LARGE'],
		'Nothing was changed. Ask the user to correct or split what they sent, as the message says. CSV in UTF-8 is the most reliable file format.'
	],
	[
		['SOURCE_UNREACHABLE', 'SOURCE_BUSY', 'SOURCE_FAILED'],
		'The source did not answer properly. The calls in the timeline show where it stopped. Nothing is lost. Once the source is working again, the next pull or push finishes the work.'
	],
	[
		['SOURCE_SIGN_IN_FAILED', 'SOURCE_FORBIDDEN', 'SOURCE_MISMATCH', 'SOURCE_PASSWORD_LOST'],
		'Nothing is lost. Ask an administrator to correct the source’s address or password on its page, or its account’s rights in the source, as the message says.'
	],
	[
		['SOURCE_HOST_NOT_ALLOWED', 'SECRET_KEY_NOT_SET'],
		`Tagwright’s settings must be changed as the message says, and Tagwright restarted. ${ESCALATE}`
	],
	[
		['SOURCE_MOSTLY_GONE'],
		'Nothing was changed. Have someone check whether the source has lost items, or its account can now see fewer of them. If the deletions are correct, an administrator can confirm them in the pull’s preview.'
	]
];

/** A code without advice of its own gets that of its kind of status. */
export function nextStep(code: string, kind?: TraceKind, causedBy?: EarlierChange): string {
	if (kind === 'browser' && code !== BROWSER_FAILURE.errorCode) return UNANSWERED;
	const own = ADVICE.find(([codes]) => codes.some((known) => known === code));
	if (own) return own[1];
	const status = Object.hasOwn(CATALOGUE, code) ? CATALOGUE[code as ErrorCode][0] : 500;
	if (status >= 500) return `The user did nothing wrong. ${ESCALATE}`;
	if (status === 404 && causedBy)
		return `The link was right, but an earlier change removed the ${causedBy.type} ${quoted(causedBy.name)}. If it is still needed, ask whoever made that change, or an administrator, to undo it or to add the ${causedBy.type} again.`;
	if (status === 404)
		return 'The link may be mistyped or out of date, or lead to another tenant’s record. Ask the user to reload and search for it.';
	return 'Tagwright refused this, and changed nothing. The message says what the user has to do differently.';
}
