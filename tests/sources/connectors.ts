import { expect } from 'vitest';
import { openConsole } from '../support/app';
import { Blog, LAYOUTS, openBlog, SECRET_KEY } from './support';
import { fakeSite } from './wordpress/support';

// The same blog behind each kind of connector. Each has `write`, `untag` and `posts` for its own users.

class WordPressBlog extends Blog {
	site = fakeSite();

	#post(id) {
		const { site } = this;
		return (
			site.posts.find((post) => post.id === Number(id)) ??
			site.addPost({ id: Number(id), title: `Post ${id}`, content: '' })
		);
	}

	#tagId(name) {
		const find = () => this.site.tags.find((tag) => tag.name === name);
		if (!find()) this.site.addTag(name);
		return find().id;
	}

	async write(posts) {
		for (const [id, names] of Object.entries(posts))
			this.#post(id).tags.push(...names.map((name) => this.#tagId(name)));
	}

	async untag(id, name) {
		this.#post(id).tags = this.#post(id).tags.filter((tag) => tag !== this.#tagId(name));
	}

	async posts() {
		const nameOf = (id) => this.site.tags.find((tag) => tag.id === id).name;
		return Object.fromEntries(this.site.posts.map(({ id, tags }) => [id, tags.map(nameOf).sort()]));
	}

	async describe(id, content, picture) {
		Object.assign(this.#post(id), { content, featured_media: this.site.addMedia(picture) });
	}

	async content() {
		const { posts, media } = this.site;
		const pictureOf = (post) => media.find(({ id }) => id === post.featured_media)?.source_url;
		return Object.fromEntries(posts.map((post) => [post.id, [post.content, pictureOf(post)]]));
	}

	takeContent(with_content) {
		return this.change({ with_content });
	}

	async connect() {
		const request = { name: 'Blog', kind: 'wordpress', ...this.site.login };
		this.id = (await this.api.post('/api/sources', request)).data.id;
	}
}

/** A pull is an export from the application. A push loads a download into it, between two exports. */
class FileBlog extends Blog {
	#posts = {};
	#content = {};
	#columns = '';

	async write(posts) {
		for (const [id, names] of Object.entries(posts)) (this.#posts[id] ??= []).push(...names);
	}

	async untag(id, name) {
		this.#posts[id] = this.#posts[id].filter((each) => each !== name);
	}

	async posts() {
		return Object.fromEntries(
			Object.entries(this.#posts).map(([id, names]) => [id, names.toSorted()])
		);
	}

	async describe(id, body, image) {
		this.#content[id] = [body, image];
	}

	async content() {
		return { ...this.#content };
	}

	async takeContent(isTaken) {
		this.#columns = isTaken ? '&description=body&image=image' : '&description=(none)&image=(none)';
	}

	async connect() {}

	async pull() {
		const rows = Object.entries(this.#posts).map(([id, tags]) => ({
			id,
			title: `Post ${id}`,
			body: this.#content[id]?.[0],
			image: this.#content[id]?.[1],
			tags
		}));
		const body = JSON.stringify(rows);
		const { data } = await this.api.send(`/api/imports?source=Blog${this.#columns}`, {
			method: 'POST',
			body
		});
		const pull = await this.api.finished(data);
		this.id = pull.result.source.id;
		return pull;
	}

	async push() {
		await this.pull();
		const rows = await (await this.api.fetch(`/api/sources/${this.id}/file`)).json();
		this.#posts = Object.fromEntries(rows.map(({ id, tags }) => [id, tags]));
		for (const { id, body, image } of rows) if (body) await this.describe(id, body, image);
		await this.pull();
		return this.api.read(`/api/operations/${(await this.source()).last_push.id}`);
	}

	async expectSettled(posts) {
		expect([await this.posts(), await this.api.library()]).toEqual([posts, posts]);
		expect((await this.source()).items_waiting).toBe(0);
	}
}

const withoutDatabase = (Kind) => async (posts) => {
	const api = await openConsole({ SECRET_KEY });
	const blog = new Kind(api, {}, {});
	await blog.write(posts);
	return { api, blog };
};

export const CONNECTORS = {
	...Object.fromEntries(
		Object.keys(LAYOUTS).map((layout) => [
			`PostgreSQL and ${layout}`,
			(posts) => openBlog(posts, layout)
		])
	),
	WordPress: withoutDatabase(WordPressBlog),
	'a file': withoutDatabase(FileBlog)
};
