interface Site {
	url: string;
	name: string;
	/** Where WordPress makes application passwords. */
	profileUrl: string;
}

/** Takes an address as people paste it: without its scheme, or from a page of the dashboard. */
export function parseSite(address: string): Site | undefined {
	const text = address.trim();
	const url = (/^https?:\/\//i.test(text) ? text : `https://${text}`).replace(
		/\/wp-(admin|login\.php)\b.*/,
		''
	);
	try {
		const { hostname, origin, pathname } = new URL(url);
		const root = origin + pathname.replace(/\/$/, '');
		return {
			url,
			name: hostname.replace(/^www\./, ''),
			profileUrl: `${root}/wp-admin/profile.php#application-passwords-section`
		};
	} catch {
		return undefined;
	}
}
