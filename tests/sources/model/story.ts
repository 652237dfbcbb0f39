import { expect } from 'vitest';
import { rewindTo } from '../support';
import { Ledger, letterOf } from './ledger';

/** Plays steps on both sides, and notes in its ledger who asked for what. */
export class Story {
	lines = [];
	#moments = [];
	#renames = 0;
	#descriptions = 0;
	#renamedThere = new Set();
	#undoableFrom = 0;
	#isPushInDoubt = false;
	#isReconnected = false;

	constructor(blog, posts) {
		Object.assign(this, { blog, api: blog.api, first: posts, ledger: new Ledger(posts) });
	}

	async play(step) {
		this.lines.push(JSON.stringify(step));
		await this[step.kind](step);
	}

	async attempt(request, facts) {
		const { works } = this.ledger;
		const { data, status, userMessage } = await this.api.attempt(request);
		this.lines.push(`  ${data?.summary ?? userMessage}`);
		expect(status).toBeLessThan(500);
		if (data && facts) {
			const [at, cells] = [
				this.ledger.now(),
				[...(facts.cells ?? []), ...(await this.#byRules(data))]
			];
			works.push({ latest: data, at, stands: at, ...facts, cells });
		}
		if (data) this.#moments.push({ ...data, standing: works.map(({ stands }) => stands) });
		return data;
	}

	async #byRules({ id, result }) {
		if (!result.items_changed_by_rules) return [];
		const changes = await this.api.read(`/api/operations/${id}/items?size=100`);
		const cells = changes.flatMap(({ item, added, removed }) =>
			[...added, ...removed]
				.filter(({ rule }) => rule && !rule.startsWith('Tidy'))
				.map((tag) => [item.ref, letterOf(tag.text), added.includes(tag)])
		);
		this.lines.push(`  by rules: ${JSON.stringify(cells)}`);
		return cells;
	}

	async ours(tag, status = 'active') {
		const tags = await this.api.read(`/api/tags?size=100&system=false&status=${status}`);
		return tags.find(({ text }) => letterOf(text) === tag);
	}

	async theyToggle({ post, tag, isUntidy, onlyAdds = isUntidy }) {
		const posts = await this.blog.posts();
		if (post in this.first && !(post in posts)) return;
		const isIts = (name) => letterOf(name) === tag;
		const held = posts[post]?.filter(isIts) ?? [];
		if (onlyAdds && held.length > 0) return;
		const name = isUntidy ? `#${tag}` : (Object.values(posts).flat().find(isIts) ?? tag);
		if (isUntidy) this.ledger.untidy.add(tag);
		for (const each of held) await this.blog.untag(post, each);
		if (held.length === 0) await this.blog.write({ [post]: [name] });
		const cell = [post, tag, held.length === 0];
		this.ledger.theirs.push({
			cell,
			name,
			isOwnName: isUntidy,
			mayHidePush: this.#isPushInDoubt,
			at: this.ledger.now()
		});
	}

	/** Only where tags have rows, which keep their ids. */
	async theyRename({ tag }) {
		if (!this.blog.layout.tables.includes('slug')) return;
		const row = `(select min(id) from tag where name like $1 || '%')`;
		await this.blog.query(`update tag set name = $1 || $2 where id = ${row}`, [
			tag,
			++this.#renames
		]);
		this.#renamedThere.add(tag);
	}

	async theyDescribe({ post }) {
		const version = ++this.#descriptions;
		await this.blog.describe(post, `<p>Text ${version}</p>`, `https://x.test/${version}.jpg`);
	}

	async theyDelete({ post }) {
		if (post in this.first) await this.blog.query('delete from post where id = $1', [post]);
	}

	async weToggle({ post, tag }) {
		const item = (await this.api.read('/api/items?size=100')).find(({ ref }) => ref === `${post}`);
		if (!item) return;
		const text = (await this.ours(tag))?.text ?? tag;
		const isGiven = !item.tags.some((held) => held.text === text);
		const edit = { [isGiven ? 'add' : 'remove']: [text], create_missing: true };
		await this.attempt(
			{ kind: 'tag_items', item_ids: [item.id], ...edit },
			{ cells: [[post, tag, isGiven]] }
		);
	}

	async merge({ tag, other }) {
		const [source, target] = [await this.ours(tag), await this.ours(other)];
		if (!source || !target || tag === other) return;
		this.ledger.mixed.add(tag).add(other);
		await this.attempt({ kind: 'merge_tags', source_ids: [source.id], target_id: target.id }, {});
	}

	async rename({ tag }) {
		const { id, occ_lock } = (await this.ours(tag)) ?? {};
		if (id)
			await this.attempt(
				{ kind: 'rename_tag', tag_id: id, occ_lock, text: tag + ++this.#renames },
				{}
			);
	}

	async retire({ tag, always }) {
		const found = await this.ours(tag);
		if (found)
			await this.attempt(
				{ kind: 'retire_tags', tag_ids: [found.id], always },
				{ retires: tag, always }
			);
	}

	/** An undo or, of what is undone, a redo. */
	async turn({ pick }) {
		const works = this.ledger.works.slice(this.#undoableFrom);
		const work = works.at(-1 - (pick % works.length));
		if (!work) return;
		const { stands } = work;
		work.stands = !stands && this.ledger.now();
		const latest = await this.attempt({ kind: 'undo', operation_id: work.latest.id });
		if (latest) Object.assign(work, { latest, wasTakenBack: true });
		else work.stands = stands;
		// A redo leaves out an item that is deleted by now.
		if (latest?.result.is_redo) work.wasSkipped ||= latest.result.items_skipped > 0;
	}

	async rewind({ pick }) {
		const { works } = this.ledger;
		const moment = this.#moments[pick % this.#moments.length];
		// Operations that changed nothing can end in the same millisecond as the next change.
		const { standing } = this.#moments.findLast(
			({ finished_at }) => finished_at === moment.finished_at
		);
		this.lines.push(`  to after: ${moment.summary}`);
		const operation = await rewindTo(this.api, moment);
		for (const [at, work] of works.entries()) {
			work.stands = standing[at] ?? false;
			work.wasTakenBack ||= !work.stands;
		}
		this.#undoableFrom = works.length;
		this.#moments.push({ ...operation, standing });
	}

	async pull() {
		const request = this.blog.request('pull', { confirm_deletions: true });
		const preview = await this.api.preview(request);
		const before = await this.blog.posts();
		const { result } = await this.attempt(request, { isPull: true });
		// A preview words a rule with the names that its tags have before the pull.
		for (const rule of result.pull.tags_renamed > 0 ? (preview.rules ?? []) : [])
			rule.text = expect.any(String);
		expect(result).toEqual(preview);
		expect(await this.blog.posts()).toEqual(before);
		const here = await this.blog.contentHere();
		for (const [post, [html, picture]] of Object.entries(await this.blog.content()))
			if (html && here[post]) expect(here[post]).toEqual([html.slice(3, -4), picture]);
		this.#isPushInDoubt = false;
	}

	/** Its items stay, and the new source takes them over. */
	async reconnect() {
		await this.play({ kind: 'pull' });
		await this.api.send(`/api/sources/${this.blog.id}`, { method: 'DELETE' });
		await this.blog.connect();
		this.#isReconnected = true;
		await this.play({ kind: 'pull' });
	}

	async push({ isLost, deletes } = {}) {
		const request = this.blog.request('push', { delete_empty_tags: deletes });
		const [library, preview] = [await this.api.library(), await this.api.preview(request)];
		const isUnedited = this.ledger.works.every(({ isPull }) => isPull);
		if (isUnedited) expect(preview).toMatchObject({ items_changed: 0, tags_changed: 0 });
		const content = await this.blog.content();
		this.#isPushInDoubt = !!isLost;
		if (isLost) await this.blog.pushAndLoseReply();
		else {
			const { result } = await this.attempt(request);
			expect(result).toEqual(preview);
			expect((await this.blog.source()).items_waiting).toBe(0);
		}
		expect(await this.api.library()).toEqual(library);
		expect(await this.blog.content()).toEqual(content);
		this.lines.push(`  there: ${JSON.stringify(await this.blog.posts())}`);
	}

	/** Both sides come to agree, but for the retired names that wait for an answer, and no edit is lost. */
	async settle() {
		// A link that a push puts back may be one whose pull was undone too, and rules may act on it.
		for (const kind of ['pull', 'push', 'pull']) await this.play({ kind });
		const isRuled = this.ledger.works.at(-1).latest.result.items_changed_by_rules > 0;
		if (isRuled || this.ledger.untidy.size > 0) await this.play({ kind: 'push' });
		const posts = await this.blog.posts();
		const asked = (await this.blog.source()).skipped_tags.map(({ name }) => letterOf(name));
		const library = await this.api.library();
		const hidden = Object.entries(posts).flatMap(([post, names]) =>
			names.filter((name) => !library[post]?.includes(name))
		);
		const isAsked = (tag) =>
			asked.includes(tag) ||
			(this.ledger.mixed.has(tag) && asked.some((each) => this.ledger.mixed.has(each)));
		const shown = Object.entries(posts).map(([post, names]) => [
			post,
			names.filter((name) => library[post]?.includes(name) || !isAsked(letterOf(name)))
		]);
		for (const names of Object.values(library)) names.sort();
		// An undo can bring back an item that had left the old source, and that the new one never had.
		for (const post of Object.keys(library))
			if (this.#isReconnected && !posts[post]) delete library[post];
		expect(library).toEqual(Object.fromEntries(shown));
		expect(hidden.length > 0, 'a retired name waits for an answer').toBe(asked.length > 0);
		await this.blog.expectIdle();

		const statuses = Object.fromEntries([...'abcde'].map((tag) => [tag, []]));
		for (const status of ['active', 'retired'])
			for (const { text } of await this.api.read(
				`/api/tags?size=100&system=false&status=${status}`
			))
				statuses[letterOf(text)].push(status);
		this.ledger.expectNothingLost(posts, statuses);
	}

	/** The tag rows that posts have, if tags have rows. */
	async linkedRows() {
		if (!this.blog.layout.tables.includes('slug')) return [];
		return this.blog.query('select * from tag where id in (select tag_id from post_tag)');
	}

	async takeAllBack(firstRows) {
		await this.play({ kind: 'rewind', pick: 0 });
		await this.play({ kind: 'push' });
		const respelled = [...this.#renamedThere, ...(this.#isReconnected ? this.ledger.untidy : [])];
		this.ledger.expectOwnNames(await this.blog.posts(), new Set(respelled));
		const touched = [...this.#renamedThere, ...this.ledger.theirs.map(({ cell }) => cell[1])];
		if (touched.some((tag) => this.ledger.mixed.has(tag))) touched.push(...this.ledger.mixed);
		// A new source has no copies of the rows that the old one's pushes deleted.
		for (const row of this.#isReconnected ? [] : await this.linkedRows())
			if (!touched.includes(letterOf(row.name))) expect(firstRows).toContainEqual(row);
	}
}
