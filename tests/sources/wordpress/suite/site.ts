import { expect, onTestFinished } from 'vitest';
import { fakeSite } from '../support';

const { TEST_WORDPRESS_URL, TEST_WORDPRESS_USER, TEST_WORDPRESS_PASSWORD } = process.env;
const EVERY_POST = 'posts&status=any,trash&context=edit&per_page=100';
const EVERY_TAG = 'tags&per_page=100';

export const isRealSite = Boolean(TEST_WORDPRESS_URL);

function realLogin() {
	const { origin, pathname, username, password } = new URL(TEST_WORDPRESS_URL);
	return {
		url: origin + pathname.replace(/\/$/, ''),
		user: TEST_WORDPRESS_USER ?? decodeURIComponent(username),
		password: TEST_WORDPRESS_PASSWORD ?? decodeURIComponent(password)
	};
}

/** An empty site, real or fake, which is emptied again when the test ends. */
export async function openSite() {
	const site = new Site(isRealSite ? realLogin() : fakeSite().login);
	const content = [...(await site.call('GET', EVERY_POST)), ...(await site.call('GET', EVERY_TAG))];
	expect(content, 'These tests delete every post and tag, so they need an empty site').toEqual([]);
	onTestFinished(() => site.empty());
	return site;
}

/** What someone at the site does and sees, all through its REST API. */
class Site {
	/** The ids of the tags and posts that the test made, by name and title. */
	tag = {};
	post = {};
	#users = [];
	#menus = [];

	constructor(login) {
		this.login = login;
	}

	as(login) {
		return new Site(login);
	}

	async call(method, route, body, namespace = 'wp/v2') {
		const { url, user, password } = this.login;
		const response = await fetch(`${url}/?rest_route=/${namespace}/${route}`, {
			method,
			body: body && JSON.stringify(body),
			headers: {
				authorization: `Basic ${btoa(`${user}:${password}`)}`,
				'content-type': 'application/json'
			}
		});
		const reply = await response.json();
		expect(response.ok, `${method} ${route}: ${reply.message}`).toBe(true);
		return reply;
	}

	async #batch(requests) {
		const ids = [];
		for (let start = 0; start < requests.length; start += 25) {
			const body = { requests: requests.slice(start, start + 25) };
			const { responses } = await this.call('POST', 'v1', body, 'batch');
			expect(responses.filter(({ status }) => status >= 300)).toEqual([]);
			ids.push(...responses.map(({ body }) => `${body.id}`));
		}
		return ids;
	}

	async addTags(names) {
		const fresh = [...new Set(names)].filter((name) => !this.tag[name]);
		const ids = await this.#batch(fresh.map((name) => ({ path: '/wp/v2/tags', body: { name } })));
		fresh.forEach((name, index) => (this.tag[name] = ids[index]));
		return names.map((name) => Number(this.tag[name]));
	}

	/** `seed({One: ['js', 'css']}, {status: 'draft'})` */
	async seed(posts, values = {}) {
		await this.addTags(Object.values(posts).flat());
		const requests = Object.entries(posts).map(([title, names]) => ({
			path: '/wp/v2/posts',
			body: { title, status: 'publish', tags: names.map((name) => +this.tag[name]), ...values }
		}));
		const ids = await this.#batch(requests);
		Object.keys(posts).forEach((title, index) => (this.post[title] = ids[index]));
	}

	async retag(title, names) {
		await this.call('POST', `posts/${this.post[title]}`, { tags: await this.addTags(names) });
	}

	async addAccount(role) {
		const user = `${role}${crypto.randomUUID().slice(0, 8)}`;
		const account = { username: user, email: `${user}@example.com`, password: crypto.randomUUID() };
		const { id } = await this.call('POST', 'users', { ...account, roles: [role] });
		this.#users.push(id);
		const route = `users/${id}/application-passwords`;
		const { password } = await this.call('POST', route, { name: 'Tagwright' });
		return { id, login: { ...this.login, user, password } };
	}

	/** `route` is `menu-items` or `navigation`. */
	async addToMenu(route, body) {
		const { id } = await this.call('POST', route, { title: 'Menu', status: 'publish', ...body });
		this.#menus.push(`${route}/${id}`);
	}

	tags() {
		return this.call('GET', EVERY_TAG);
	}

	async tagNames() {
		return (await this.tags()).map(({ name }) => name).sort();
	}

	/** Each post's tag names as they are stored, by its title. */
	async library() {
		const names = new Map((await this.tags()).map(({ id, name }) => [id, name]));
		const posts = await this.call('GET', EVERY_POST);
		return Object.fromEntries(
			posts.map(({ title, tags }) => [title.raw, tags.map((id) => names.get(id)).sort()])
		);
	}

	async empty() {
		for (const route of this.#menus) await this.call('DELETE', `${route}&force=true`);
		for (const list of [EVERY_POST, EVERY_TAG]) {
			const path = (id) => `/wp/v2/${list.split('&')[0]}/${id}?force=true`;
			for (let left; (left = await this.call('GET', `${list}&_fields=id`)).length > 0;) {
				await this.#batch(left.map(({ id }) => ({ method: 'DELETE', path: path(id) })));
			}
		}
		for (const id of this.#users)
			await this.call('DELETE', `users/${id}&force=true&reassign=false`);
	}
}
