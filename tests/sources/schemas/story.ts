import { expect } from 'vitest';
import { Promises } from './promises';

/** Names to add, rename to and split into. The application has some of them, perhaps as deleted. */
const WANTED = ['later', 'web', 'fresh', 'JS', 'js', 'javascript', 'todo', 'old', 'css'];
const MOST_QUESTION_ROUNDS = 5;

const among = (list, roll) => list[roll % list.length];

/** Plays a case through the API, and holds every pull and push to the promises. */
export class Story {
	lines = [];
	/** Each has its `latest` operation, and whether it `stands`. */
	#works = [];
	/** What was done since the last push. */
	#unsent = [];
	#rows;

	constructor(api, application) {
		Object.assign(this, { api, application });
	}

	async play({ opening, steps, deletes, undoOrder }) {
		this.#rows = await this.application.read();
		this.promises = new Promises(this.application, this.#rows);
		await this.#connect();
		this.firstPull = await this.pull();
		if (opening) await this[opening]();
		for (const step of steps) await this[step.kind](step);
		if (this.#unsent.length > 0) await this.push({ deletes: deletes[0] });
		await this.#undoAll(undoOrder);
		const { refused } = await this.push({ deletes: deletes[1] });
		expect(refused, 'refusals of the undo').toEqual([]);
		this.promises.expectWhole(this.#rows);
	}

	async pushAtOnce() {
		await this.push({ deletes: true });
	}

	async undoPull() {
		await this.api.undo(this.firstPull);
		await this.#expectNoWrite(() =>
			this.#answering((body) => this.api.attempt(body), this.#request('push'))
		);
		await this.pull();
	}

	async addAgain() {
		await this.api.fetch(`/api/sources/${this.id}`, { method: 'DELETE' });
		await this.#connect();
		await this.pull();
		await this.pushAtOnce();
	}

	async merge({ tag, other }) {
		const [source, target] = await this.#twoTags(tag, other);
		if (target)
			await this.#edit({ kind: 'merge_tags', source_ids: [source.id], target_id: target.id });
	}

	async rename({ tag, name }) {
		const [found] = await this.#twoTags(tag, 0);
		if (!found) return;
		const text = among([...WANTED.slice(0, 4), `${found.text}-2`], name);
		const request = { kind: 'rename_tag', tag_id: found.id, occ_lock: found.occ_lock, text };
		await this.#edit(request, { from: found.text, to: text });
	}

	async retire({ tag }) {
		const [found] = await this.#twoTags(tag, 0);
		if (found) await this.#edit({ kind: 'retire_tags', tag_ids: [found.id] });
	}

	async replace({ tag, other }) {
		const [old, heir] = await this.#twoTags(tag, other);
		if (heir) await this.#edit({ kind: 'retire_tags', tag_ids: [old.id], replacement_id: heir.id });
	}

	async split({ tag, other, name }) {
		const [whole, part] = await this.#twoTags(tag, other);
		if (part)
			await this.#edit({
				kind: 'split_tag',
				tag_id: whole.id,
				into: [part.text, among(WANTED, name)]
			});
	}

	async add({ item, name }) {
		const { id, ref } = await this.#item(item);
		const add = [among(WANTED, name)];
		this.lines.push(`On item ${ref}:`);
		await this.#edit({ kind: 'tag_items', item_ids: [id], add, create_missing: true });
	}

	async remove({ item, tag }) {
		const { id, ref, tags } = await this.#item(item);
		if (tags.length === 0) return;
		this.lines.push(`On item ${ref}:`);
		await this.#edit({ kind: 'tag_items', item_ids: [id], remove: [among(tags, tag).text] });
	}

	/** An undo or, of what is undone, a redo. Either may be refused because of later work. */
	async turn({ work: roll }) {
		const work = among(this.#works, roll);
		if (work) await this.#turn(work);
	}

	async pull() {
		this.lines.push('Pull');
		const known = this.firstPull && this.#works.length > 0 && (await this.api.library());
		const operation = await this.#expectNoWrite(() => this.api.operate(this.#request('pull')));
		const library = await this.api.library();
		if (known) expect(library, 'a pull of no changes').toEqual(known);
		else this.promises.expectPulled(this.#rows, library);
		return operation;
	}

	async push({ deletes }) {
		this.lines.push(deletes ? 'Push, and delete empty tags' : 'Push');
		const request = this.#request('push', { delete_empty_tags: deletes });
		const [before, library] = [this.#rows, await this.api.library()];
		const preview = await this.#expectNoWrite(() =>
			this.#answering((body) => this.api.post('/api/operations/preview', body), request)
		);
		const { result } = await this.api.operate(request);
		const after = (this.#rows = await this.application.read());
		const report = result.push;
		this.lines.push(`  ${JSON.stringify({ ...report, sample: undefined })}`);
		expect(result, 'the result beside the preview').toEqual(preview);
		if (this.#works.length === 0) expect(after, 'a push of no edits').toEqual(before);
		this.promises.expectRightPush({ before, after, library, report, deletes });
		expect((await this.#source()).items_waiting, 'items left waiting').toBe(report.refused.length);
		const [only, ...more] = this.#unsent;
		if (only?.from && more.length === 0 && this.#works.length === 1)
			this.promises.expectRenamedInPlace(before, after, only);
		this.#unsent = [];
		return report;
	}

	/** By the first mapping that Tagwright proposes for the items' table. */
	async #connect() {
		const { database, tables } = this.application;
		const source = { kind: 'postgres', url: database.url };
		const { data: proposals, userMessage } = await this.api.post('/api/sources/inspect', source);
		expect(userMessage).toBeUndefined();
		const { mapping } = proposals.find((each) => each.mapping.items.table === tables.item.name);
		expect(mapping.tags.table?.table, 'the proposed tag table').toBe(tables.tag.name);
		const reply = await this.api.post('/api/sources', { ...source, name: 'App', mapping });
		expect(reply.userMessage).toBeUndefined();
		this.id = reply.data.id;
	}

	/** Gives each question its proposed answer, until the request is no longer refused for one. */
	async #answering(send, request) {
		for (let round = 0; round < MOST_QUESTION_ROUNDS; round++) {
			const reply = await send(request);
			if (reply.errorCode !== 'SOURCE_HAS_QUESTIONS') {
				expect(reply.userMessage).toBeUndefined();
				return reply.data;
			}
			const open = (await this.#source()).questions.filter(({ answer }) => answer === null);
			for (const question of open) {
				this.lines.push(`  Asked: ${question.text} Answered: ${question.proposed}`);
				this.promises.expectFairQuestion(question);
			}
			const answers = Object.fromEntries(open.map(({ id, proposed }) => [id, proposed]));
			const patch = { method: 'PATCH', body: JSON.stringify({ answers }) };
			expect((await this.api.send(`/api/sources/${this.id}`, patch)).userMessage).toBeUndefined();
		}
		throw new Error('The questions do not end.');
	}

	async #expectNoWrite(work) {
		const result = await work();
		expect(await this.application.read(), 'the rows, with nothing pushed').toEqual(this.#rows);
		return result;
	}

	async #attempt(request, facts = {}) {
		const { data, status, userMessage } = await this.api.attempt(request);
		this.lines.push(data?.summary ?? `Refused: ${userMessage}`);
		expect(status).toBeLessThan(500);
		if (data) this.#unsent.push(facts);
		return data;
	}

	async #edit(request, facts) {
		const latest = await this.#attempt(request, facts);
		if (latest) this.#works.push({ latest, stands: true });
	}

	async #turn(work) {
		const latest = await this.#attempt({ kind: 'undo', operation_id: work.latest.id });
		if (latest) Object.assign(work, { latest, stands: !work.stands });
		return !!latest;
	}

	/** In any order that Tagwright allows. */
	async #undoAll(order) {
		for (const roll of order) {
			const standing = this.#works.filter(({ stands }) => stands);
			for (const at of standing.keys()) if (await this.#turn(among(standing, roll + at))) break;
		}
		const operation_ids = this.#works.filter(({ stands }) => stands).map(({ latest }) => latest.id);
		expect(operation_ids, 'changes that cannot be undone').toEqual([]);
		this.promises.expectPulled(this.promises.first, await this.api.library());
	}

	async #twoTags(one, other) {
		const tags = await this.api.read('/api/tags?size=100&system=false');
		tags.sort((a, b) => (a.text < b.text ? -1 : 1));
		const first = among(tags, one);
		return [
			first,
			among(
				tags.filter((tag) => tag !== first),
				other
			)
		];
	}

	async #item(roll) {
		const items = await this.api.read('/api/items?size=100');
		return among(
			items.sort((a, b) => a.ref - b.ref),
			roll
		);
	}

	#request(kind, more) {
		return { kind: `${kind}_source`, source_id: this.id, ...more };
	}

	#source() {
		return this.api.read(`/api/sources/${this.id}`);
	}
}
