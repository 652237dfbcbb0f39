import { me } from '$lib/shared/account/account';

const PEOPLE = { label: 'People', href: '/aoh/access/people' };
const KEYS = { label: 'API keys', href: '/aoh/access/keys' };

/** The pages that this console's kind of sign-in has. */
export function accessTabs(): { label: string; href: string }[] {
	return { none: [], openid: [KEYS], invitations: [PEOPLE, KEYS] }[me().sign_in];
}
