import { expect } from 'vitest';

// What must hold of an application's rows, judged from the rows alone.

const folded = (names) => [...new Set(names.map((name) => name.toLowerCase()))].sort();
const distinct = (values) => [...new Set(values)].sort();
const byId = (rows, id) => rows.find((row) => row.id === id);
const sorted = (rows) => rows.map((row) => JSON.stringify(row)).sort();
const without = (row, keys) =>
	Object.fromEntries(Object.entries(row).filter(([key]) => !keys.includes(key)));

/** The time of the last change, and the version counter. */
const MAY_DIFFER = ['updated', 'version'];

export class Promises {
	/** The tables whose counter the administrator has agreed to leave to the application. */
	#uncounted = new Set();

	constructor(application, first) {
		Object.assign(this, { app: application, shape: application.shape, first });
	}

	/** The live items' tags, by id, as Tagwright should have them after a pull. */
	library({ rows }) {
		const live = rows.item.filter((item) => this.app.isLive('item', item));
		return Object.fromEntries(live.map(({ id }) => [id, folded(this.app.namesOn(rows, id))]));
	}

	expectPulled(state, library) {
		const pulled = Object.entries(library).map(([id, names]) => [id, folded(names)]);
		expect(Object.fromEntries(pulled), 'the pulled items').toEqual(this.library(state));
	}

	/** A plain schema asks nothing, and nor does a counter that the rows bear out. */
	expectFairQuestion({ text }) {
		const { scope, marks, colours, addedBy, position, hasStatistics, hasClosure } = this.shape;
		for (const role of ['tag', 'item']) {
			const [column] = this.app.tables[role].columns.count ?? [];
			if (!column || !text.includes(column)) continue;
			const counts = this.first.rows[role].map(({ count }) => count);
			const isEvident = distinct(counts).length > 1 && !Object.values(marks).some(Boolean);
			expect(isEvident, `an evident counter is asked about: ${text}`).toBe(false);
			return void this.#uncounted.add(role);
		}
		const hasState = Object.values(marks).some((mark) => mark && !mark.column.includes('delet'));
		const lacksValue = colours === 'varied' || addedBy || position?.isRequired;
		const isInDoubt = scope || hasState || lacksValue || hasStatistics || hasClosure;
		expect(!!isInDoubt, `a plain schema asks: ${text}`).toBe(true);
	}

	expectRightPush({ before, after, library, report, deletes }) {
		this.#expectDelivered(before, after, library, report);
		this.#expectOthersUntouched(before.rows, after.rows);
		this.#expectOwnTags(after.rows);
		this.#expectKeptRight(after);
		this.#expectReported(before.rows, after.rows, report, deletes);
	}

	/** An item has its tags from Tagwright, or was refused with cause and has lost nothing. */
	#expectDelivered(before, after, library, { refused }) {
		const [was, is] = [this.library(before), this.library(after)];
		for (const [id, names] of Object.entries(library)) {
			const wanted = folded(names);
			const refusal = refused.find(({ item }) => item.ref === id)?.refusal;
			if (!refusal) {
				expect(is[id], `the tags of item ${id}`).toEqual(wanted);
				continue;
			}
			const { scope, hasClosure } = this.shape;
			const isOwnerUnknown = scope && !scope.isOnItem && was[id].length === 0;
			expect(
				!!isOwnerUnknown || hasClosure || this.#isNameBarred(before.rows, wanted),
				`item ${id} is refused: ${refusal}`
			).toBe(true);
			const kept = was[id].filter((name) => wanted.includes(name));
			expect(is[id], `refused item ${id}`).toEqual(expect.arrayContaining(kept));
			expect([...was[id], ...wanted], `refused item ${id}`).toEqual(expect.arrayContaining(is[id]));
		}
	}

	/** A deleted row has the name and may have no twin, and reviving it would tag another type's item. */
	#isNameBarred(rows, names) {
		const { app, shape } = this;
		if (!shape.hasUniqueNames || shape.hasPartialKeys) return false;
		return rows.link
			.filter((link) => !app.isOurs(link) && app.isLive('link', link))
			.map((link) => byId(rows.tag, link.tag))
			.some((tag) => !app.isLive('tag', tag) && names.includes(tag.name));
	}

	#expectOthersUntouched(before, after) {
		const { app } = this;
		const isOthers = (link) =>
			!app.isOurs(link) || !app.isLive('item', byId(before.item, link.item));
		const others = (rows) => ({
			items: sorted(rows.item.map((row) => without(row, ['count', 'list', ...MAY_DIFFER]))),
			links: sorted(rows.link.filter(isOthers)),
			videos: rows.other?.map(({ id }) => app.namesOn(rows, id, false).sort()),
			followers: rows.follower,
			// Where every tag has such a row, a new tag may get one too.
			statistics: sorted((rows.statistic ?? []).filter(({ tag }) => byId(this.first.rows.tag, tag)))
		});
		expect(others(after), 'what is not the source’s to change').toEqual(others(before));
		const parents = before.tag.flatMap(({ id, parent }) =>
			parent && byId(after.tag, id) ? [{ tag: parent }] : []
		);
		for (const { tag } of [...(before.follower ?? []), ...parents]) {
			// One that the application had deleted is marked again when its revival is undone.
			const wasLive = app.isLive('tag', byId(this.first.rows.tag, tag));
			const row = byId(after.tag, tag);
			expect(!!row && (!wasLive || app.isLive('tag', row)), `tag ${tag}, which is in use`).toBe(
				true
			);
		}
	}

	#expectOwnTags(rows) {
		for (const link of rows.link) {
			const tag = byId(rows.tag, link.tag);
			expect(tag, `the tag of ${JSON.stringify(link)}`).toBeDefined();
			if (this.shape.scope)
				expect(
					distinct([tag.owner, link.owner ?? tag.owner]),
					`the owner of ${JSON.stringify(link)}`
				).toEqual([this.app.ownerOf(link.item)]);
		}
		const live = rows.tag.filter((tag) => this.app.isLive('tag', tag));
		const names = live.map(({ name, owner }) => `${name} of ${owner}`);
		expect(names.sort(), 'each owner has a name once').toEqual(distinct(names));
	}

	#expectKeptRight({ rows, sequences }) {
		const { app, first } = this;
		for (const role of ['tag', 'item']) {
			if (!app.tables[role].columns.count) continue;
			for (const row of rows[role]) {
				const left = byId(first.rows[role], row.id)?.count ?? 0;
				const right = [app.countOf(rows, role, row), ...(this.#uncounted.has(role) ? [left] : [])];
				expect(right, `the count of ${role} ${row.id}`).toContain(row.count);
			}
		}
		for (const { id, list } of this.shape.cachedList ? rows.item : []) {
			const names = app.namesOn(rows, id).sort();
			expect([...app.namesInList(list)].sort(), `the cached list of item ${id}`).toEqual(names);
		}
		for (const [role, last] of Object.entries(sequences)) {
			const made = rows[role].filter(({ id }) => !byId(first.rows[role], id));
			const strays = made.filter(({ id }) => id <= first.sequences[role] || id > last);
			expect(strays, `${role}s whose id is not from the sequence`).toEqual([]);
		}
		for (const role of ['tag', 'link']) {
			// What a state column says of a deleted row is known only once a row says it.
			const isKnown =
				typeof this.shape.marks[role]?.live !== 'string' ||
				first.rows[role].some((row) => !app.isLive(role, row));
			if (this.shape.marks[role] && isKnown)
				expect(rows[role].length, `${role}s are marked, not deleted`).toBeGreaterThanOrEqual(
					first.rows[role].length
				);
		}
		for (const { id } of rows.closure ? rows.tag : [])
			expect(rows.closure, 'the closure table').toContainEqual({ ancestor: id, tag: id });
	}

	#expectReported(before, after, report, deletes) {
		const [was, is] = [before, after].map(({ tag }) =>
			tag.filter((row) => this.app.isLive('tag', row))
		);
		const namesOnlyIn = (rows, others) =>
			rows.filter(({ id }) => !byId(others, id)).map(({ name }) => name);
		const deleted = namesOnlyIn(was, is);
		const renamed = was
			.map(({ id, name }) => ({ from: name, to: byId(is, id)?.name ?? name }))
			.filter(({ from, to }) => from !== to);
		const summary = (made, gone, count, renames) => ({
			made: distinct(made),
			deleted: distinct(gone),
			count,
			renamed: distinct(renames.map(({ from, to }) => `${from} to ${to}`))
		});
		expect(
			summary(report.created_names, report.deleted_names, report.tags_deleted, report.renamed),
			'what the preview says of tags'
		).toEqual(summary(namesOnlyIn(is, was), deleted, deleted.length, renamed));
		const theirs = was.filter(
			({ id }) =>
				byId(this.first.rows.tag, id) && this.app.isLive('tag', byId(this.first.rows.tag, id))
		);
		if (!deletes) expect(namesOnlyIn(theirs, is), 'tags deleted unasked').toEqual([]);
	}

	/** A row that only this source's items have is renamed where it is, with all that refers to it. */
	expectRenamedInPlace({ rows: before }, { rows: after }, { from, to }) {
		const { app } = this;
		const rows = before.tag.filter(({ name }) => name.toLowerCase() === from.toLowerCase());
		const isTaken = before.tag.some(({ name }) => name.toLowerCase() === to.toLowerCase());
		if (isTaken || rows.some(({ name }) => name !== from)) return;
		for (const { id } of rows.filter((row) => app.isLive('tag', row))) {
			const links = before.link.filter(({ tag }) => tag === id);
			const isOurs = (link) => app.isOurs(link) && app.isLive('item', byId(before.item, link.item));
			if (links.every(isOurs)) expect(byId(after.tag, id)?.name, `renamed tag ${id}`).toBe(to);
		}
	}

	/** With every change undone and pushed. */
	expectWhole({ rows }) {
		const comparable = (tables) =>
			Object.fromEntries(
				Object.entries(tables).map(([role, each]) => [
					role,
					sorted(each.map((row) => without(row, MAY_DIFFER)))
				])
			);
		expect(comparable(rows), 'the rows at the end').toEqual(comparable(this.first.rows));
	}
}
