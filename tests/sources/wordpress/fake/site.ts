import { http, HttpResponse } from 'msw';
import { aboutRoutes } from './about';
import { fail, now, ok, paged, withFields } from './answers';
import { menuRoutes } from './menus';
import { polylangRoutes } from './polylang';
import { postRoutes } from './posts';
import { tagRoutes } from './tags';

/** WordPress 6.1 as its REST API shows it. The suite holds it to a real site. */
export class FakeWordPress {
	posts = [];
	tags = [];
	menus = [];
	media = [];
	polylang = undefined;
	users = [
		{ id: 1, username: 'admin', role: 'administrator', password: 'kT3vQ8zLw5Rb7NcX2mYd9HsE' }
	];
	/** Of the other types, the API shows `page` and hides `recipe`. */
	taggedTypes = ['post'];
	/** Those that `status=any` leaves out. */
	hiddenStatuses = ['trash'];
	hasPasswords = true;
	/** Each call to the API, with those inside a batch. */
	calls = [];
	/** Sees each call first, and may answer in the site's place. */
	intercept = () => undefined;
	#lastId = 1;
	#routes = {
		...aboutRoutes(this),
		...postRoutes(this, 'post'),
		...postRoutes(this, 'page'),
		...tagRoutes(this),
		...menuRoutes(this),
		...polylangRoutes(this),
		'GET /wp/v2/media': ({ query }) => paged(this.media, query, Boolean, (file) => file),
		'POST /batch/v1': (request) => this.#batch(request)
	};

	constructor(url = 'https://blog.test') {
		this.url = url;
	}

	get login() {
		return { url: this.url, user: 'admin', password: this.users[0].password };
	}

	nextId() {
		return ++this.#lastId;
	}

	addPost(values) {
		const blank = {
			type: 'post',
			status: 'publish',
			title: '',
			content: 'Text',
			tags: [],
			author: 1
		};
		const dates = { date_gmt: '2020-01-01T00:00:00', modified_gmt: '2020-01-01T00:00:00' };
		const id = this.nextId();
		this.posts.push({ id, slug: `post-${id}`, autosaves: [], ...blank, ...dates, ...values });
		return this.posts.at(-1);
	}

	addMedia(source_url, media_details = {}) {
		this.media.push({ id: this.nextId(), source_url, media_details });
		return this.media.at(-1).id;
	}

	addAutosave(post) {
		post.autosaves.push({ id: this.nextId(), modified_gmt: now() });
		return post.autosaves.at(-1);
	}

	addTag(name, { slug: wanted, ...values } = {}) {
		const id = this.nextId();
		const plain = name.toLowerCase().replace(/&\w+;|[^\w -]/g, '');
		const slug = wanted ?? plain.replaceAll(' ', '-');
		const isTaken = this.tags.some((tag) => tag.slug === slug);
		this.tags.push({
			id,
			name,
			slug: isTaken ? `${slug}-${id}` : slug,
			description: '',
			meta: [],
			...values
		});
		return this.tags.at(-1);
	}

	removePost(id) {
		this.posts = this.posts.filter((post) => post.id !== id);
	}

	removeTag(id) {
		this.tags = this.tags.filter((tag) => tag.id !== id);
		this.menus = this.menus.filter(({ object_id }) => object_id !== id);
		for (const post of this.posts) post.tags = post.tags.filter((each) => each !== id);
	}

	get handlers() {
		return [http.all(`${this.url}/*`, ({ request }) => this.respond(request))];
	}

	async respond(request) {
		const { pathname, searchParams } = new URL(request.url);
		const query = Object.fromEntries(searchParams);
		const route = query.rest_route ?? /\/wp-json(\/.*)/.exec(pathname)?.[1];
		if (!route) {
			const link = `<${this.url}/wp-json/>; rel="https://api.w.org/"`;
			return HttpResponse.html('<h1>A blog</h1>', { headers: { link } });
		}
		const { method } = request;
		const body = method === 'POST' ? await request.json() : undefined;
		const answer = this.#answer({ method, route, query, body, user: this.#userOf(request) });
		return HttpResponse.json(answer.body, answer);
	}

	/** A wrong password makes a visitor, as no password does. */
	#userOf({ headers }) {
		const given = atob(headers.get('authorization')?.replace('Basic ', '') ?? '');
		const isGiven = ({ username, password }) =>
			given.replaceAll(' ', '') === `${username}:${password}`;
		return this.hasPasswords ? this.users.find(isGiven) : undefined;
	}

	#answer(call) {
		this.calls.push(call);
		const act = this.#routes[`${call.method} ${call.route.replace(/\/\d+/, '/:id')}`];
		const id = Number(/\/(\d+)/.exec(call.route)?.[1]);
		const answer = this.intercept(call) ?? act?.({ ...call, id }) ?? fail(404, 'rest_no_route');
		const fields = answer.status < 300 && call.query._fields;
		return fields ? { ...answer, body: withFields(answer.body, fields) } : answer;
	}

	#batch({ body: { requests }, user }) {
		if (requests.length > 25) return fail(400, 'rest_invalid_param');
		const responses = requests.map(({ method = 'POST', path, body }) => {
			const { pathname: route, searchParams } = new URL(path, this.url);
			const query = Object.fromEntries(searchParams);
			return this.#answer({ method, route, query, body, user, isBatched: true });
		});
		return ok({ responses }, 207);
	}
}
