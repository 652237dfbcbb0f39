import { expect } from 'vitest';
import { rewindTo } from '../support';

/**
 * Plays steps on both sides, and remembers who asked for what. A tag is known by its first name
 * throughout, and `names` has what the source calls it.
 */
export class Story {
	lines = [];
	/** Each has `cells`: what it wanted, as [post, tag, isGiven]. */
	works = [];
	theirs = [];
	moments = [];
	/** Tags that a merge has touched, whose links no longer belong to one tag. */
	mixed = new Set();
	#renames = 0;
	#undoableFrom = 0;

	constructor(blog, posts) {
		Object.assign(this, { blog, api: blog.api, first: posts });
	}

	async play(step) {
		this.lines.push(JSON.stringify(step));
		await this[step.kind](step);
	}

	async #attempt(request, facts) {
		const { data, status, userMessage } = await this.api.attempt(request);
		this.lines.push(`  ${data?.summary ?? userMessage}`);
		expect(status).toBeLessThan(500);
		if (data && facts) this.works.push({ latest: data, stands: true, cells: [], ...facts });
		if (data) this.moments.push({ ...data, standing: this.works.map(({ stands }) => stands) });
		return data;
	}

	async #ours(tag) {
		const tags = await this.api.read('/api/tags?size=100&system=false');
		return tags.find(({ text }) => text[0] === tag);
	}

	async theyToggle({ post, tag }) {
		const posts = await this.blog.posts();
		if (post in this.first && !(post in posts)) return;
		const held = posts[post]?.find((name) => name[0] === tag);
		const used = Object.values(posts)
			.flat()
			.find((name) => name[0] === tag);
		await (held ? this.blog.untag(post, held) : this.blog.write({ [post]: [used ?? tag] }));
		this.theirs.push([post, tag, !held]);
	}

	/** Only where tags have rows, which keep their ids. */
	async theyRename({ tag }) {
		if (!this.blog.layout.tables.includes('slug')) return;
		const row = `(select min(id) from tag where name like $1 || '%')`;
		await this.blog.query(`update tag set name = $1 || $2 where id = ${row}`, [
			tag,
			++this.#renames
		]);
	}

	async theyDelete({ post }) {
		if (post in this.first) await this.blog.query('delete from post where id = $1', [post]);
	}

	async weToggle({ post, tag }) {
		const item = (await this.api.read('/api/items?size=100')).find(({ ref }) => ref === `${post}`);
		if (!item) return;
		const text = (await this.#ours(tag))?.text ?? tag;
		const isGiven = !item.tags.some((held) => held.text === text);
		const edit = { [isGiven ? 'add' : 'remove']: [text], create_missing: true };
		await this.#attempt(
			{ kind: 'tag_items', item_ids: [item.id], ...edit },
			{ cells: [[post, tag, isGiven]] }
		);
	}

	async merge({ tag, other }) {
		const [source, target] = [await this.#ours(tag), await this.#ours(other)];
		if (!source || !target || tag === other) return;
		this.mixed.add(tag).add(other);
		await this.#attempt({ kind: 'merge_tags', source_ids: [source.id], target_id: target.id }, {});
	}

	async rename({ tag }) {
		const { id, occ_lock } = (await this.#ours(tag)) ?? {};
		if (id)
			await this.#attempt(
				{ kind: 'rename_tag', tag_id: id, occ_lock, text: tag + ++this.#renames },
				{}
			);
	}

	async retire({ tag }) {
		const found = await this.#ours(tag);
		if (found) await this.#attempt({ kind: 'retire_tags', tag_ids: [found.id] }, { retires: tag });
	}

	/** An undo or, of what is undone, a redo. */
	async turn({ pick }) {
		const works = this.works.slice(this.#undoableFrom);
		const work = works.at(-1 - (pick % works.length));
		if (!work) return;
		work.stands = !work.stands;
		const latest = await this.#attempt({ kind: 'undo', operation_id: work.latest.id });
		if (latest) Object.assign(work, { latest, wasTakenBack: true });
		else work.stands = !work.stands;
		// A redo leaves out an item that is deleted by now.
		if (latest?.result.is_redo) work.wasSkipped ||= latest.result.items_skipped > 0;
	}

	async rewind({ pick }) {
		const moment = this.moments[pick % this.moments.length];
		// Operations that changed nothing can end in the same millisecond as the next change.
		const { standing } = this.moments.findLast(
			({ finished_at }) => finished_at === moment.finished_at
		);
		this.lines.push(`  to after: ${moment.summary}`);
		const operation = await rewindTo(this.api, moment);
		for (const [at, work] of this.works.entries()) {
			work.stands = !!standing[at];
			work.wasTakenBack ||= !work.stands;
		}
		this.#undoableFrom = this.works.length;
		this.moments.push({ ...operation, standing });
	}

	async pull() {
		const request = this.blog.request('pull', { confirm_deletions: true });
		const preview = await this.api.preview(request);
		const before = await this.blog.posts();
		expect((await this.#attempt(request, { isPull: true })).result).toEqual(preview);
		expect(await this.blog.posts()).toEqual(before);
	}

	/** Its items stay, and the new source takes them over. */
	async reconnect() {
		await this.play({ kind: 'pull' });
		await this.api.send(`/api/sources/${this.blog.id}`, { method: 'DELETE' });
		await this.blog.connect();
		await this.play({ kind: 'pull' });
	}

	/** The names that the last pull left in the source, since they are retired here. */
	async skipped() {
		return (await this.blog.source()).skipped_tags.map(({ name }) => name);
	}

	async push({ isLost, deletes } = {}) {
		const request = this.blog.request('push', { delete_empty_tags: deletes });
		const [library, preview] = [await this.api.library(), await this.api.preview(request)];
		const isUnedited = this.works.every(({ isPull }) => isPull);
		if (isUnedited) expect(preview).toMatchObject({ items_changed: 0, tags_changed: 0 });
		if (isLost) await this.blog.pushAndLoseReply();
		else {
			const { result } = await this.#attempt(request);
			expect(result).toEqual(preview);
			expect((await this.blog.source()).items_waiting).toBe(0);
		}
		expect(await this.api.library()).toEqual(library);
		this.lines.push(`  there: ${JSON.stringify(await this.blog.posts())}`);
	}

	/** A link that at most one edit spoke of is as that edit wanted, if it stands, or else as at first. */
	expectNothingLost(posts) {
		const asked = [
			...this.theirs.map((cell) => ({ cell, stands: true })),
			...this.works.flatMap(({ cells, ...work }) => cells.map((cell) => ({ cell, ...work })))
		];
		const retired = this.works.flatMap(({ retires, stands }) => (stands && retires) || []);
		// Taking a tag off says little once the pull that brought it has been undone, or redone.
		const isUnpulled = this.works.some(({ isPull, wasTakenBack }) => isPull && wasTakenBack);
		// A retired tag that the source puts on an item stays there, unless a pull took it in first.
		const isInDoubt = (tag, edit) =>
			edit?.wasSkipped ||
			(isUnpulled && edit?.cell[2] === false && edit.stands) ||
			(retired.includes(tag) &&
				(isUnpulled || this.theirs.some(([, theirs, isGiven]) => isGiven && theirs === tag)));
		for (const [post, names] of Object.entries(posts)) {
			const editsOf = (tag) => asked.filter(({ cell }) => `${cell[0]}` === post && cell[1] === tag);
			const wasThere = (tag) => !!this.first[post]?.includes(tag);
			for (const tag of 'abcde') {
				const [edit, ...more] = editsOf(tag);
				if (this.mixed.has(tag) || more.length > 0) continue;
				const isWanted = (edit?.stands ? edit.cell[2] : wasThere(tag)) && !retired.includes(tag);
				if (isInDoubt(tag, edit)) continue;
				expect(
					names.some((name) => name[0] === tag),
					`${tag} on ${post}`
				).toBe(isWanted);
			}
			const mixed = [...this.mixed];
			const edits = mixed.flatMap(editsOf);
			const isSafe =
				edits.every(({ cell }) => cell[2]) &&
				!mixed.some((tag) => retired.includes(tag) || isInDoubt(tag));
			if (isSafe && (mixed.some(wasThere) || edits.some(({ stands }) => stands)))
				expect(
					names.some((name) => this.mixed.has(name[0])),
					`a merged tag on ${post}`
				).toBe(true);
		}
	}
}
