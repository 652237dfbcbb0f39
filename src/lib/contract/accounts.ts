import { storableText } from './fields';
import { role } from './me';
import { tidyName } from './names';
import { count, text, time, z } from './zod';

export const LIFETIME_DAYS = { link: 3, idleSignIn: 30, signIn: 90, key: 365 } as const;

const accountName = storableText('A name', 100)
	.overwrite(tidyName)
	.regex(/[\p{L}\p{N}]/u, 'Enter a name.')
	.regex(/^[^\p{Cc}\p{Bidi_Control}]*$/u, 'A name cannot contain control characters.');
const givenRole = z.enum(role.options, 'The role must be administrator, editor or support.');

export const newPerson = z.object({
	// History names a key in that way.
	name: accountName.refine(
		(name) => !/^api key\b/i.test(name.normalize('NFKC').replace(/\p{Cf}/gu, '')),
		'A person’s name cannot start with “API key”.'
	),
	role: givenRole
});
export type NewPerson = z.output<typeof newPerson>;
export const roleChange = z.object({ role: givenRole });

export const teamMember = z.object({
	id: z.uuid(),
	name: text,
	role,
	created_at: time,
	created_by_name: text,
	last_signed_in_at: time.nullable(),
	sign_ins: count.describe('How many browsers they are signed in on'),
	link_expires_at: time.nullable().describe('Null unless they have an unused link'),
	signed_in_until: time.nullable().describe('When the newest sign-in ends at the latest'),
	keys_made: z.array(text).describe('The working keys that they made, by name'),
	links_made: z.array(text).describe('The other people who have an unused link from them')
});
export type TeamMember = z.output<typeof teamMember>;

export const invitation = z.object({
	id: z.uuid().describe('The person’s id'),
	name: text,
	role,
	link: text.describe('It is given only this once'),
	expires_at: time
});
export type Invitation = z.output<typeof invitation>;

export const linkSecret = z.object({ secret: text.describe('What follows # in the link') });
export const invitee = z.object({ name: text, role });
export type Invitee = z.output<typeof invitee>;

export const newKey = z.object({
	name: accountName,
	role: givenRole,
	expires_at: z.iso
		.datetime({ offset: true, error: 'The expiry must be a time such as 2030-01-31T00:00:00Z.' })
		.refine((expiry) => !(Date.parse(expiry) <= Date.now()), 'The expiry must be in the future.')
		.optional()
		.describe('A year from now by default')
});
export type NewKey = z.output<typeof newKey>;

export const apiKey = z.object({
	id: z.uuid(),
	name: text,
	role,
	status: z.enum(['active', 'expired', 'revoked']),
	created_at: time,
	created_by_name: text,
	expires_at: time,
	last_used_at: time.nullable()
});
export type ApiKey = z.output<typeof apiKey>;

export const issuedKey = apiKey.extend({ token: text.describe('It is given only this once') });
export type IssuedKey = z.output<typeof issuedKey>;
