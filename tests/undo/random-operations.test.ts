import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openConsole } from '../support/app';
import { expectSoundStore, visibleState } from '../support/invariants';
import { Model } from './model';

const name = fc.constantFrom('a', 'A', 'b', 'c', 'd', 'e', 'f');
const pick = fc.nat(50);
const step = (kind, fields) => fc.record({ kind: fc.constant(kind), ...fields });
const save = step('save', {
	ref: fc.constantFrom('i1', 'i2', 'i3'),
	names: fc.array(name, { maxLength: 4 })
});
const edits = [
	save,
	save,
	save,
	step('create', { name }),
	step('rename', { first: pick, name }),
	step('merge', { first: pick, second: pick }),
	step('merge', { first: pick, second: pick }),
	step('retire', { first: pick, second: fc.option(pick, { nil: undefined, freq: 2 }) }),
	step('restore', { first: pick })
];
const undo = step('undo', { first: pick });
const RUNS = { seed: 20261221, numRuns: 15 };

function scripts(steps) {
	return fc.array(fc.oneof(...steps), { minLength: 8, maxLength: 16 });
}

function requestFor({ kind, name, ref, names }, tag, other) {
	return {
		save: { kind: 'save_item', ref, title: names?.join(), tags: names, create_missing: true },
		create: { kind: 'create_tag', text: name },
		rename: { kind: 'rename_tag', tag_id: tag.id, occ_lock: tag.occ_lock, text: name },
		merge: { kind: 'merge_tags', source_ids: [tag.id], target_id: other?.id },
		retire: { kind: 'retire_tags', tag_ids: [tag.id], replacement_id: other?.id },
		restore: { kind: 'restore_tags', tag_ids: [tag.id] }
	}[kind];
}

/** Runs a script in a tenant of its own, checking each step, and then takes it all back. */
class Run {
	done = [];

	constructor(console) {
		this.api = console.as({ tenantId: crypto.randomUUID() });
	}

	async attempt(request) {
		const before = await visibleState(this.api);
		const preview = await this.api.post('/api/operations/preview', request);
		const reply = await this.api.attempt(request);
		expect(reply.status).toBeLessThan(500);
		expect(reply.errorCode).toBe(preview.errorCode);
		if (reply.data) {
			const operation = await this.api.finished(reply.data);
			expect(operation.result).toMatchObject(preview.data);
			this.done.push({ id: operation.id, before });
		} else expect(await visibleState(this.api)).toEqual(before);
		await expectSoundStore(this.api);
		return Boolean(reply.data);
	}

	async undoInReverse(aspect = (state) => state) {
		for (const { id, before } of this.done.toReversed()) {
			// An operation that was undone and redone stands through its latest redo.
			let latest = await this.api.read(`/api/operations/${id}`);
			while (latest.undone_by) latest = await this.api.read(`/api/operations/${latest.undone_by}`);
			await this.api.undo(latest);
			expect(aspect(await visibleState(this.api))).toEqual(aspect(before));
		}
		await expectSoundStore(this.api);
	}
}

test('random operations agree with a simple model, and undoing them in reverse restores the start', async () => {
	const console = await openConsole();
	const agreesWithModel = fc.asyncProperty(scripts(edits), async (script) => {
		const run = new Run(console);
		const model = new Model();
		for (const step of [{ kind: 'create', name: 'a' }, ...script]) {
			for (const tag of model.tags) tag.id ??= (await run.api.tag(tag.names[0])).id;
			const [tag, other] = [step.first, step.second].map(
				(at) => model.tags[at % model.tags.length]
			);
			const stored = tag ? await run.api.read(`/api/tags/${tag.id}`) : {};
			const inputs = {
				save: [step.ref, step.names],
				create: [step.name],
				rename: [tag, step.name]
			};

			const accepted = await run.attempt(requestFor(step, stored, other));
			expect(accepted).toBe(model[step.kind](...(inputs[step.kind] ?? [tag, other])));
			expect(await run.api.library()).toEqual(model.library());
		}
		await run.undoInReverse();
	});
	await fc.assert(agreesWithModel, RUNS);
}, 180_000);

test('undos and redos in any order keep the store sound, and taking them back restores every link', async () => {
	const console = await openConsole();
	const staysSound = fc.asyncProperty(
		scripts([...edits, undo, undo, undo, undo, undo]),
		async (script) => {
			const run = new Run(console);
			await run.attempt({ kind: 'create_tag', text: 'a' });
			for (const step of script) {
				const tags = await run.api.read('/api/tags?status=all&system=false&sort=text');
				const [tag, other] = [step.first, step.second].map((at) => tags[at % tags.length]);
				await run.attempt(
					step.kind === 'undo'
						? { kind: 'undo', operation_id: run.done[step.first % run.done.length].id }
						: requestFor(step, tag ?? {}, other)
				);
			}
			// A tag or an item that an undo kept for later work stays, so only the links must return.
			await run.undoInReverse(({ items }) =>
				items.flatMap(({ id, tags }) => tags.map((tag) => [id, tag]))
			);
		}
	);
	await fc.assert(staysSound, RUNS);
}, 180_000);
