import { expect } from 'vitest';
import { EDITOR } from '../../support/app';
import * as promises from './promises';
import { doAgain, ITEM_KINDS } from './redo';
import { curate, CURATION, editItems, Refused } from './rules';
import * as rules from './standing-rules';
import { faultsIn, has, holder, isLive, lineOf, meaningOf, readState, shown } from './state';
import { chooseTags, curationRequest, itemRequest } from './steps';

const FIRST_IMPORT = {
	kind: 'import',
	rows: [
		{ ref: '1', title: 'one', names: ['a', 'b'] },
		{ ref: '2', title: 'one', names: ['b', 'c', '$x'] },
		{ ref: '3', title: 'two', names: ['d'] }
	]
};
/** A pick of -1 is the last. */
const nth = (list, pick) => list.at(pick % list.length);

/** What the model makes of a change: its state and intents, or nothing if it is refused. */
function predict(state, change) {
	const next = structuredClone(state);
	try {
		return { state: next, intents: change(next) };
	} catch (error) {
		if (!(error instanceof Refused)) throw error;
	}
}

/** One script, in a tenant of its own. Each step is checked against the model and the promises. */
export class Run {
	/** Each operation that is no undo, with its chain's latest operation as `latest`. */
	works = [];
	moments = [];
	undosOfMany = [];
	story = [];
	excused = new Set();
	clock = 0;
	/** After a redo that the model cannot follow, it no longer knows whose each link is. */
	isBlind = false;

	constructor(console) {
		this.admin = console.as({ tenantId: crypto.randomUUID() });
		this.editor = this.admin.as({ ...EDITOR, tenantId: this.admin.actor.tenantId });
	}

	get standing() {
		return this.works.filter(({ isUndone }) => !isUndone).sort((one, other) => one.at - other.at);
	}

	get hasPermanentWork() {
		return this.works.some(({ kind }) => kind === 'deleteTag');
	}

	async play({ grouping, rules, steps, order, toEmpty }) {
		await this.admin.app.prepareTenant(this.admin.actor.tenantId);
		const empty = (this.state = await readState(this.admin));
		try {
			await this.step(FIRST_IMPORT);
			const start = toEmpty ? empty : this.state;
			this.works[0].isKept = !toEmpty;
			for (const step of [...grouping, ...rules, ...steps]) await this.step(step);
			await this.undoEverything(order, start);
		} catch (error) {
			error.message += `\n${this.story.join('\n')}`;
			throw error;
		}
	}

	step(step) {
		if (ITEM_KINDS.includes(step.kind)) return this.editItems(step);
		if (rules.RULE_KINDS.includes(step.kind)) return this.changeRule(step);
		return step.kind in CURATION ? this.curate(step) : this[step.kind](step);
	}

	/** Sends a request, and holds it to its preview if asked. A refusal must change nothing. */
	async send(what, { byEditor }, { request, file }, isPreviewed = true) {
		const api = byEditor ? this.editor : this.admin;
		const before = this.state;
		const preview = request && isPreviewed && (await api.post('/api/operations/preview', request));
		const reply = await (file
			? api.send(
					'/api/imports?filename=a.json&ref=id&title=title&tags=tags&description=description',
					{
						method: 'POST',
						body: JSON.stringify(file)
					}
				)
			: api.attempt(request));
		const operation = reply.data && (await api.finished(reply.data));
		const after = (this.state = await readState(api));
		const outcome = operation
			? `${operation.summary} → ${shown(after).items.join('; ')}`
			: reply.userMessage;
		this.story.push(`${byEditor ? 'editor' : 'admin'} ${what}: ${outcome}`);

		expect(
			reply.status,
			JSON.stringify(api.logs.findLast(({ level }) => level === 'ERROR'))
		).toBeLessThan(500);
		expect(faultsIn(after)).toEqual([]);
		if (preview) expect(reply.errorCode).toBe(preview.errorCode);
		if (!operation) expect(after).toEqual(before);
		else {
			expect(operation.status).toBe('done');
			// Only the preview has the table of names, the sample of items and a group's breaches.
			if (preview) {
				const { tidy, split, sample_items, breaches } = preview.data;
				expect({ tidy, split, sample_items, breaches, ...operation.result }).toMatchObject(
					preview.data
				);
			}
			this.moments.push({ time: operation.finished_at, state: after, clock: this.clock + 1 });
		}
		const ruleIntents = operation ? await rules.readRuleIntents(api, operation) : [];
		const own = rules.withoutRules(after, ruleIntents);
		return { before, after, own, ruleIntents, operation, reply };
	}

	/** The links that changed, and those that the model says were wanted and found. */
	intentsOf({ before, after: last, own: after = last, ruleIntents = [] }, wanted = []) {
		const changes = Object.keys(after.items).flatMap((ref) =>
			Object.values(after.tags)
				.filter(({ key }) => has(before, ref, key) !== has(after, ref, key))
				.map(({ key }) => ({ ref, key, isGiven: has(after, ref, key), isChange: true }))
		);
		const found = wanted.map(({ ref, name, inPlaceOf }) => ({
			ref,
			key: holder(after, name).key,
			isGiven: true,
			inPlaceOf
		}));
		return [...changes, ...found, ...ruleIntents];
	}

	apply(work, sent, wanted) {
		const { before, after, operation } = sent;
		const remade = Object.keys(after.items).filter(
			(ref) => isLive(before, ref) !== isLive(after, ref)
		);
		return Object.assign(work, {
			before,
			remade,
			intents: this.intentsOf(sent, wanted),
			at: ++this.clock,
			isUndone: false,
			latest: operation
		});
	}

	record(step, sent, wanted, facts) {
		const work = this.apply(
			{ kind: step.kind, step, id: sent.operation.id, ...facts },
			sent,
			wanted
		);
		this.works.push(
			Object.assign(work, { number: this.works.length, first: { ...work, after: sent.after } })
		);
	}

	expectAsPredicted(expected, { own: after, operation }) {
		expect(!!operation, 'accepted').toBe(!!expected);
		if (expected)
			expect(shown(after, { parents: false })).toEqual(shown(expected.state, { parents: false }));
	}

	async editItems(step) {
		const made = itemRequest(this.state, step, !step.byEditor);
		if (!made) return;
		const manner = { kind: step.kind, createsTags: true };
		const expected = predict(this.state, (state) =>
			editItems(state, !step.byEditor, made.edits, manner)
		);
		const sent = await this.send(
			`${step.kind} #${this.works.length} ${JSON.stringify(made.edits)}`,
			step,
			made,
			this.clock % 4 === 0
		);
		if (expected && step.kind === 'import') {
			const isKept = (ref, key) => !rules.isCancelled(sent, ref, key) || has(sent.own, ref, key);
			for (const item of Object.values(expected.state.items))
				item.tags = item.tags.filter((key) => isKept(item.ref, key));
			expected.intents = expected.intents.filter(({ ref, name }) =>
				isKept(ref, holder(sent.after, name).key)
			);
		}
		this.expectAsPredicted(expected, sent);
		if (!expected) return;
		const intents = expected.intents.filter(
			(intent) => step.kind !== 'save' || !this.isStandIn(sent.before, intent)
		);
		this.record(step, sent, intents, { edits: made.edits });
		await this.expectRulesToHaveRun(step, sent, made.edits);
	}

	async expectRulesToHaveRun({ byEditor }, sent, edits) {
		const { after, operation } = sent;
		if (Object.keys(after.rules).length === 0) return;
		// A tag that the edit was to take off, and that a rule was to give, is declined for good.
		const claimed = await rules.readDeclined(this.admin, operation);
		for (const { ref, key } of claimed) {
			const named = edits.flatMap(({ remove = [], replace = [] }) => [
				...remove,
				...replace.map(({ from }) => from)
			]);
			expect(named.flatMap((name) => meaningOf(after, holder(after, name)))).toContain(
				after.tags[key]
			);
			this.works.at(-1).intents.push({ ref, key, isGiven: false });
		}
		rules.expectJustified(sent, !byEditor);
		if (!this.isBlind) rules.expectPersonWins(sent, this.standing);
		const running = (await this.admin.read('/api/rules')).filter(({ paused }) => !paused);
		const skipped = await this.admin.read(`/api/operations/${operation.id}/items?skipped=true`);
		// An edit that a restore took back is in `works`, and may count again once that is undone.
		const isEdited = (ref, key) =>
			this.works.some(
				({ kind, intents }) =>
					kind !== 'import' &&
					intents.some(
						(each) => !each.byRule && each.ref === ref && lineOf(after, each.key).includes(key)
					)
			);
		rules.expectApplied(
			sent,
			running.map(({ id }) => id),
			{
				isExcused: (ref, key) => skipped.some(({ item }) => item.ref === ref) || isEdited(ref, key)
			}
		);
	}

	async changeRule(step) {
		const request = rules.ruleRequest(this.state, step);
		if (!request) return;
		const sent = await this.send(
			`${step.kind} #${this.works.length}`,
			step,
			{ request },
			this.clock % 2 === 0
		);
		if (!sent.operation) return;
		expect(shown(sent.own).items).toEqual(shown(sent.before).items);
		if (step.kind !== 'deleteRule') rules.expectJustified(sent, true);
		if (!this.isBlind) rules.expectPersonWins(sent, this.standing);
		this.record(step, sent, []);
	}

	/** A save does not confirm a tag that is there only in place of another. */
	isStandIn(state, { ref, name }) {
		const key = holder(state, name)?.key;
		const intents = this.standing.flatMap((work) => promises.lastIntent([work], ref, key) ?? []);
		const lastChange = intents.findLastIndex(
			({ work, isGiven }) => isGiven !== has(work.before, ref, key)
		);
		const gifts = intents.slice(Math.max(lastChange, 0)).filter(({ isGiven }) => isGiven);
		return (
			has(state, ref, key) &&
			gifts.length > 0 &&
			gifts.every(({ inPlaceOf, byRule, isChange }) => inPlaceOf || (byRule && isChange))
		);
	}

	async curate(step) {
		const keys = chooseTags(this.state, step);
		if (keys.includes(undefined)) return;
		if (step.kind === 'removeAlias')
			step = { ...step, name: this.state.tags[keys[0]].aliases[0] ?? step.name };
		const expected = predict(this.state, (state) => curate(state, !step.byEditor, step, keys));
		const request = curationRequest(this.state, step, keys);
		const sent = await this.send(
			`${step.kind} #${this.works.length}`,
			step,
			{ request },
			this.clock % 4 === 0
		);
		this.expectAsPredicted(expected, sent);
		if (expected) rules.expectJustified(sent, true);
		if (expected) this.record(step, sent, expected.intents, { keys });
	}

	async unmerge(step) {
		const [key] = chooseTags(this.state, step);
		if (this.state.tags[key]?.status !== 'merged') return;
		const sent = await this.send(`unmerge #${this.works.length}`, step, {
			request: curationRequest(this.state, step, [key])
		});
		if (!sent.operation) return expectToNameWork(sent.reply);
		const { before, after } = sent;
		const survivor = before.tags[key].next;
		const merge = this.standing.findLast(({ intents }) =>
			intents.some((intent) => intent.key === key && !intent.isGiven)
		);
		expect(holder(after, before.tags[key].text).key).toBe(key);
		if (!this.isBlind)
			promises.expectNothingLost({
				before,
				after,
				others: this.standing.filter(
					(work) =>
						work !== merge &&
						!['unmerge', 'rewind'].includes(work.kind) &&
						!work.keys?.includes(key)
				),
				isHeldUp: (ref, key) =>
					this.excused.has(`${ref} ${key}`) || this.isRestored(merge ? [merge] : [], ref, key)
			});
		const taken = this.intentsOf(sent).filter(({ isGiven }) => !isGiven);
		for (const intent of taken)
			expect([intent.key, has(after, intent.ref, key)]).toEqual([survivor, true]);
		for (const { ref, inPlaceOf } of merge?.kind === 'merge' ? merge.intents : [])
			if (inPlaceOf === key && has(before, ref, survivor))
				expect(has(after, ref, key), `${ref} has it back`).toBe(true);
		this.record(
			step,
			sent,
			taken.map(({ ref }) => ({ ref, name: after.tags[key].text, inPlaceOf: survivor })),
			{ keys: [key] }
		);
		// The unmerge also speaks for the items that have lost the survivor, and had it for this tag alone.
		const work = this.works.at(-1);
		const gifts = (ref) =>
			this.standing
				.flatMap(({ intents }) => intents)
				.filter((intent) => intent.ref === ref && intent.key === survivor && intent.inPlaceOf);
		for (const { ref } of merge?.intents.filter((each) => each.key === key && !each.isGiven) ??
			[]) {
			if (has(before, ref, survivor) || has(after, ref, key)) continue;
			const isSole =
				gifts(ref).length === 1 &&
				!this.standing.some((other) => other !== merge && promises.gives(other, ref, survivor));
			if (isSole) work.intents.push({ ref, key: survivor, isGiven: false, waitsFor: key });
			else for (const each of [survivor, key]) this.excused.add(`${ref} ${each}`);
		}
	}

	async rewind(step) {
		const moment = step.toMark ? this.marked.moment : nth(this.moments, step.pick);
		// Operations that changed nothing can end in the same millisecond as the next change.
		const { state } = this.moments.findLast(({ time }) => time === moment.time);
		const sent = await this.send(
			`rewind #${this.works.length} to moment ${this.moments.indexOf(moment)}`,
			step,
			{ request: { kind: 'rewind', to: moment.time } }
		);
		if (!sent.operation)
			return expect(sent.reply.errorCode === 'NAME_BLOCKED' || this.hasPermanentWork).toBe(true);
		if (!this.hasPermanentWork)
			expect(shown(sent.after, { policy: false })).toEqual(shown(state, { policy: false }));
		this.record(step, sent, [], { to: moment.clock });
	}

	/** Notes the latest work, for a later step of the same passage. */
	mark() {
		this.marked = { work: this.works.at(-1), moment: this.moments.at(-1), clock: this.clock };
	}

	/** Undoes the marked work. After a restore to the mark, that is as if nothing had come between. */
	async undoMarked() {
		const { work, clock } = this.marked;
		if (!this.candidates({}, false)[0].includes(work)) return;
		const isRestored =
			work.at === clock && work.latest.id === work.id && this.works.at(-1).to === clock;
		const isExact = isRestored && !this.hasLeftovers && !this.hasPermanentWork;
		const isUndone = await this.takeBack([work], false);
		const hasOtherPolicy = this.works.some(({ kind, at }) => kind === 'setPolicy' && at >= clock);
		if (!isExact || hasOtherPolicy || !isUndone) return;
		const { before, after } = work.first;
		if (Object.keys(after.items).some((ref) => has(after, ref, holder(after, '$locked').key)))
			return;
		expect(shown(this.state).items, 'items after a restore and an undo').toEqual(
			shown(before).items
		);
	}

	/** The editor goes for the editor's own work, if there is any. */
	candidates({ byEditor }, isUndone) {
		const all = this.works.filter(
			(work) => work.isUndone === isUndone && !work.isKept && work.kind !== 'deleteTag'
		);
		const own = all.filter(({ step, latest }) => step.byEditor && latest.created_by === EDITOR.id);
		return byEditor && own.length > 0 ? [own, true] : [all, false];
	}

	async undo(step) {
		const [works, byEditor] = this.candidates(step, false);
		if (works.length > 0) await this.takeBack([nth(works, step.pick)], byEditor);
	}

	async undoMany(step) {
		const [works, byEditor] = this.candidates(step, false);
		if (works.length > 0)
			await this.takeBack([...new Set(step.picks.map((pick) => nth(works, pick)))], byEditor, true);
	}

	async takeBack(
		undone,
		byEditor,
		isMany = undone[0].isInGroup,
		isPreviewed = this.clock % 2 === 0
	) {
		const request = isMany
			? { kind: 'undo_many', operation_ids: undone.map(({ id }) => id) }
			: { kind: 'undo', operation_id: undone[0].latest.id };
		const sent = await this.send(
			`${request.kind} #${undone.map(({ number }) => number)}`,
			{ byEditor },
			{ request },
			isPreviewed
		);
		const { before, after, operation, reply } = sent;
		if (!operation) {
			// What cannot be put back on items is skipped, so nothing permanent is ever in the way.
			if (undone.every(({ kind }) => ITEM_KINDS.includes(kind)))
				expect(reply.errorCode).not.toBe('UNDO_BLOCKED_FOR_GOOD');
			return void expectToNameWork(reply);
		}

		const wasLast =
			undone.length === 1 && undone[0].at === this.clock && undone[0].latest.id === undone[0].id;
		this.clock++;
		for (const work of undone)
			Object.assign(work, { isUndone: true, latest: operation, group: undone });
		const rows =
			operation.result.items_skipped > 0
				? await this.admin.read(`/api/operations/${operation.id}/items?skipped=true`)
				: [];
		const skipped = Object.fromEntries(
			rows.map(({ item, skip_reason }) => [item.ref, skip_reason])
		);
		const editsItems = undone.every(({ kind }) => ITEM_KINDS.includes(kind));
		const lock = holder(before, '$locked').key;
		const isBound = (ref) =>
			ref in skipped &&
			(has(after, ref, lock) || [before, after].some(({ policy }) => policy.most_tags_per_item));
		const isHeldUp = (ref, key) =>
			(isBound(ref) && has(before, ref, key) === has(after, ref, key)) ||
			this.excused.has(`${ref} ${key}`) ||
			this.isRestored(undone, ref, key);
		const facts = {
			before,
			after,
			undone,
			skipped,
			editsItems,
			isAdmin: !byEditor,
			others: this.standing,
			isRestored: (ref, key) => this.isRestored(undone, ref, key),
			isHeldUp
		};
		promises.expectRulesKept(facts);
		if (!this.isBlind) for (const expectation of promises.ABOUT_INTENTS) expectation(facts);
		this.noteExcused();
		// A tag or an item that stayed only for its links goes with any undo that leaves it unused.
		this.hasLeftovers ||= rows.length > 0 || operation.result.tags_skipped > 0;
		if (wasLast && !this.hasLeftovers) expect(shown(after)).toEqual(shown(undone[0].before));
		return true;
	}

	/** A link that a restore left as the undone work had made it. `undoMarked` checks what becomes of it. */
	isRestored(undone, ref, key) {
		const intending = undone.filter((work) => promises.lastIntent([work], ref, key));
		const last = promises.lastIntent(this.standing, ref, key)?.work;
		return this.standing.some(
			({ to, at }) => intending.some((work) => work.at <= to) && last?.at > to && last.at <= at
		);
	}

	/** Links that an undo had its reasons to leave, which were checked then, are not held to the intents. */
	noteExcused() {
		for (const ref of Object.keys(this.state.items)) {
			for (const { key } of Object.values(this.state.tags)) {
				if (has(this.state, ref, key) !== !!promises.lastIntent(this.standing, ref, key)?.isGiven)
					this.excused.add(`${ref} ${key}`);
			}
		}
	}

	/** Promise 2. */
	async redo(step) {
		const [works, byEditor] = this.candidates(step, true);
		if (works.length === 0) return;
		const { latest, group } = nth(works, step.pick);
		const redone = group
			.filter((work) => work.latest === latest)
			.sort((one, other) => one.at - other.at);
		const request = { kind: 'undo', operation_id: latest.id };
		const hadRules = redone.some(({ first }) => first.intents.some(({ byRule }) => byRule));
		const isOfRule = redone.length === 1 && rules.RULE_KINDS.includes(redone[0].kind);
		const isModelled =
			redone.every(({ kind }) => !['rewind', 'unmerge', ...rules.RULE_KINDS].includes(kind)) &&
			(redone.length === 1 || !hadRules);
		const unchanged = redone.map((work) => ({ ...work }));
		let expected = isModelled && { state: this.state };
		for (const work of redone) {
			const before = expected?.state;
			expected &&= predict(before, (state) => doAgain(state, work, !byEditor, this.standing));
			if (expected) this.applyAgain(work, { before, after: expected.state }, expected.intents);
		}
		const sent = await this.send(
			`redo #${redone.map(({ number }) => number)}`,
			{ byEditor },
			{ request }
		);
		const { before, after, operation, reply } = sent;
		// Doing it again would overwrite what later work set, and losing nothing comes first.
		const isGuarded =
			reply.errorCode === 'UNDO_BLOCKED' &&
			redone.some(({ kind }) =>
				['describe', 'restrict', 'setParent', 'group', 'adopt', 'place', 'setPolicy'].includes(kind)
			);
		if (isModelled && !isGuarded && !this.isBlind) this.expectAsPredicted(expected, sent);
		if (!operation) return redone.forEach((work, at) => Object.assign(work, unchanged[at]));

		if (redone.length === 1)
			promises.expectRulesKept({
				before,
				after,
				isAdmin: !byEditor,
				editsItems: ITEM_KINDS.includes(redone[0].kind)
			});
		// A split or a new parent makes its tags anew, under keys that the model cannot foresee.
		const hasNewKeys = Object.keys(after.tags).some((key) => !before.tags[key]);
		rules.expectOnlyRepeated(sent, redone);
		if (isOfRule || ((hasNewKeys || hadRules) && expected && redone.length === 1))
			this.applyAgain(redone[0], sent, expected?.intents);
		this.isBlind ||= !(isModelled || isOfRule) || (hasNewKeys && redone.length > 1);
		for (const work of redone) {
			if (this.isBlind) this.applyAgain(work, sent);
			Object.assign(work, { latest: operation, isInGroup: redone.length > 1 });
		}
	}

	applyAgain(work, states, wanted) {
		this.apply(work, states, wanted);
		const { after } = states;
		const isEdit = ITEM_KINDS.includes(work.kind);
		const retaken = work.first.intents
			.filter(({ byRule }) => !byRule)
			.flatMap((intent) => [
				intent,
				...(isEdit ? meaningOf(after, after.tags[intent.key]) : []).map(({ key }) => ({
					...intent,
					key
				}))
			])
			.filter(({ ref, key, isGiven }) => !isGiven && !has(after, ref, key));
		work.intents.unshift(...retaken.map((intent) => ({ ...intent, isChange: false })));
		work.remade.push(...work.first.remade);
	}

	/** Promise 6. An undo that is refused waits until the others have had their turn. */
	async undoEverything(order, start) {
		const refused = new Set();
		for (let turn = 0; ; turn++) {
			const open = this.candidates({}, false)[0].filter((work) => !refused.has(work));
			if (open.length === 0) break;
			const work = nth(open, order[turn % order.length]);
			if (await this.takeBack([work], false, work.isInGroup, false)) refused.clear();
			else refused.add(work);
		}
		if (this.hasPermanentWork) return;
		expect(
			[...refused].map(({ number }) => number),
			'left standing'
		).toEqual([]);
		expect(shown(this.state)).toEqual(shown(start));
	}
}

/** Promise 4. */
function expectToNameWork({ status, details, userMessage }) {
	expect(status, userMessage).toBeLessThan(500);
	expect(
		details?.some(({ operation }) => operation),
		`${userMessage} names no operation`
	).toBe(true);
}
