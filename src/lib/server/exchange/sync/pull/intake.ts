import type { PullReport } from '$lib/contract/source';
import { Plan } from '$lib/server/engine/changes/plan';
import type { Planning } from '$lib/server/engine/operations/kind';
import { listOnce } from '../../connectors/file/report';
import type { Base, Pair } from '../snapshot/base';
import type { Entry } from '../snapshot/entries';
import { saveRows } from '../snapshot/rows';
import { forgetSent } from '../snapshot/sent';
import { findUnmeant } from '../snapshot/unmeant';
import { Bindings, type Step } from './bind';
import { planItems, type Arrival } from './items';
import { passOnRespelled, planLinks, type Linking } from './links';
import { keepEarlierCuration, survivorsWantedHere } from './own-work';
import type { PulledBatch } from './stage';

const WHY_SKIPPED = {
	blocked: 'The policy blocks this name.',
	closed_list: 'The policy lets only administrators create tags.',
	role: 'Only an administrator can create system tags.',
	taken: 'Another tag has this name.'
};

export interface Intake {
	plan: Plan;
	items: Pair[];
	/** Moves the base on, as far as the plan went. */
	record(storedKey: (key: number) => number): Promise<void>;
}

/** Plans what a batch of items has changed at the source. */
export async function takeIn(
	context: Planning,
	base: Base,
	batch: PulledBatch,
	report: PullReport
): Promise<Intake> {
	const plan = new Plan();
	const pull = context.operation?.key;
	const bindings = new Bindings(base, plan, new Map(batch.names), pull);
	const linking: Linking = { base, plan, bindings, pull };
	const arrivals = await planItems(linking, batch.items, report);
	const open = arrivals.filter(({ isOpen }) => isOpen);
	await findOutstanding(linking, open);
	const survivors = await survivorsWantedHere(base, open);
	const steps = open.map((arrival) => planLinks(linking, arrival, survivors.of(arrival.key)));

	await context.check(plan);
	const isPlanned = linksLeftIn(plan);
	open.forEach(({ key, entries }, place) =>
		steps[place]?.forEach((step, at) => {
			if (step && isPlanned(key, step)) entries[at] = step.taken;
		})
	);
	report.items_deleted += plan.items.filter(({ after }) => after.is_deleted).length;
	listSkippedTags(linking, report);
	return { plan, items: arrivals, record: (storedKey) => record(linking, arrivals, storedKey) };
}

async function findOutstanding(linking: Linking, open: Arrival[]): Promise<void> {
	const { base, bindings, pull } = linking;
	const known = open.filter(({ origin }) => origin === 'base');
	// A new item has nothing but additions, which the bindings load.
	await base.load(open.filter(({ origin }) => origin !== 'new'));
	const unmeant = await findUnmeant(base, known);
	for (const arrival of known) {
		arrival.entries = arrival.entries.flatMap((entry): Entry[] => {
			const { id, tag, state } = entry;
			if (unmeant.has(entry)) return [{ ...entry, state: state ? 'dropped' : 'added' }];
			if (!base.isRebound(entry, arrival.held)) return [entry];
			return [
				{ tag, state: 'dropped' },
				{ id, state: 'added' }
			];
		});
	}

	const ids = new Set<string>();
	for (const { entries } of open)
		for (const { id, state } of entries) if (state === 'added') ids.add(id as string);
	await base.loadTerms(ids);
	await bindings.load([...ids]);
	for (const arrival of known) passOnRespelled(linking, arrival);
	const adopted = open.filter(({ origin }) => origin === 'adopted');
	await keepEarlierCuration(base, bindings, adopted, pull);
}

function linksLeftIn(plan: Plan): (itemKey: number, step: Step) => boolean {
	if (plan.skipped.size === 0 && plan.objections.length === 0) return () => true;
	const links = new Map(
		plan.links.map(({ effect, tagKey, itemKeys }) => [`${effect} ${tagKey}`, new Set(itemKeys)])
	);
	return (itemKey, step) =>
		step.links.every((tagKey) => links.get(`${step.effect} ${tagKey}`)?.has(itemKey));
}

function listSkippedTags({ plan, bindings }: Linking, report: PullReport): void {
	for (const { name, reason } of plan.objections)
		listOnce(report.skipped_tags, { name, reason: WHY_SKIPPED[reason] });
	for (const [id, reason] of bindings.faults)
		listOnce(report.skipped_tags, { name: shown(bindings.nameOf(id)), reason });
}

function shown(name: string): string {
	return name.slice(0, 100).replace(/[\p{Cc}\p{Cs}]/gu, '\uFFFD');
}

async function record(
	{ base, plan, bindings }: Linking,
	arrivals: Arrival[],
	storedKey: (key: number) => number
): Promise<void> {
	const { db } = base.scope;
	// On new items, an id always stands for the same tag.
	const plainIds = new Set<string | undefined>();
	const isPlain = ({ id, tag: key, state }: Entry): boolean => {
		if (state) return false;
		if (plainIds.has(id)) return true;
		const tag = base.tags.get(key as number);
		return (
			tag.status === 'active' && base.terms.isRightFor(id as string, tag) && !!plainIds.add(id)
		);
	};
	const rows = arrivals.map(({ key, row, entries, origin }) => {
		const may_wait = origin !== 'new' || !entries.every(isPlain);
		return Object.assign(row, { item_key: storedKey(key), entries, may_wait });
	});
	// Items share entries, so none gets its stored key until all have been looked at.
	for (const { entries } of rows) for (const entry of entries) entry.tag &&= storedKey(entry.tag);
	const created = new Set(plan.tags.map(({ key }) => key));
	const keyIfMade = (key: number): number | undefined =>
		key > 0 || created.has(key) ? storedKey(key) : undefined;
	base.tags.rekey(keyIfMade);
	await bindings.acceptSpellings(keyIfMade);
	await base.terms.save(db, keyIfMade);
	const stored = arrivals.filter(({ key }) => key > 0);
	await saveRows(
		db,
		rows,
		stored.map(({ key }) => key)
	);
	const met = stored.filter(({ row, isPartial }) => row.presence === 'there' && !isPartial);
	await forgetSent(
		db,
		met.map(({ key }) => key)
	);
}
