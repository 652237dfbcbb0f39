/** Follows redirects and keeps cookies, as a browser would. Cookies ignore ports, so there is one jar. */
export class Visitor {
	cookies = new Map();
	/** Every Set-Cookie line received. */
	received = [];

	async request(url, init = {}) {
		const cookie = [...this.cookies].map(([name, value]) => `${name}=${value}`).join('; ');
		const response = await fetch(url, {
			...init,
			redirect: 'manual',
			headers: { cookie, ...init.headers }
		});
		for (const line of response.headers.getSetCookie()) {
			const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
			this.received.push(line);
			if (value) this.cookies.set(name, value);
			else this.cookies.delete(name);
		}
		return response;
	}

	/** Follows redirects until `stopsAt` matches the next address, or there is none. */
	async visit(url, init, stopsAt = /$^/) {
		const response = await this.request(url, init);
		const next =
			response.headers.get('location') && new URL(response.headers.get('location'), url).href;
		if (!next) return { url: String(url), response };
		return stopsAt.test(next) ? { url: next } : this.visit(next, undefined, stopsAt);
	}

	async signIn(url, account, stopsAt) {
		const chooser = await this.visit(url);
		return this.visit(chooser.url, { method: 'POST', body: `account=${account}` }, stopsAt);
	}
}
