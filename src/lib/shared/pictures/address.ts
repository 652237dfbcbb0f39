/**
 * The address to load as a picture, or null if it is not a web address of another host. One of
 * Tagwright's own would be requested with the person's sign-in. The scheme is left out of that
 * comparison, because a browser upgrades a picture's http to https.
 */
export function pictureAddress(url: string | null | undefined, ownHost: string): string | null {
	if (!url || !/^https?:\/\//i.test(url) || !URL.canParse(url)) return null;
	const { host, href } = new URL(url);
	return [host, new URL(`https://${host}`).host].includes(ownHost) ? null : href;
}
