import { isSystemName } from '$lib/contract/names';
import type { PullReport } from '$lib/contract/sync-report';
import { Plan } from '$lib/server/engine/changes/plan';
import type { PlanContext } from '$lib/server/engine/operations/kind';
import { listOnce, TOO_MANY_TAGS } from '../../connectors/file/report';
import { merge, survivorsOfDrops, type Merge } from '../merge';
import { currentLinks, withFacts } from '../merge-items';
import { saveRows } from '../snapshot/items';
import type { SyncedLink } from '../snapshot/links';
import { forgetSent } from '../snapshot/sent';
import type { Snapshot, SyncedItem } from '../snapshot/snapshot';
import { keepForUndo } from '../snapshot/versions';
import { Bindings, type Step } from './bindings';
import { hasStandingPull } from './earlier-pulls';
import { planItems, type IncomingItem } from './items';
import { planLinks, withRespellings, type PullContext, type Steps } from './links';
import { RETIRED } from './report';
import type { PulledBatch } from './stage';
import { takeOver } from './take-over';

const WHY_SKIPPED = {
	blocked: 'The policy blocks this name.',
	closed_list: 'The policy lets only administrators create tags.',
	role: 'Only an administrator can create system tags.',
	taken: 'Another tag has this name.'
};
const NO_MERGE = { unsent: [], survivors: [] };

export interface Intake {
	plan: Plan;
	items: SyncedItem[];
	/** Moves the snapshot on, as far as the plan went. */
	record(storedKey: (key: number) => number): Promise<void>;
}

/** Plans what a batch of items has changed at the source. */
export async function planPulledBatch(
	context: PlanContext,
	snapshot: Snapshot,
	batch: PulledBatch,
	report: PullReport
): Promise<Intake> {
	const plan = new Plan();
	plan.sourceId = snapshot.source.id;
	const bindings = new Bindings(snapshot, plan, new Map(batch.names), context.operation?.key);
	const pulling: PullContext = { snapshot, plan, bindings };
	const arrivals = await planItems(snapshot, plan, batch.items, report);
	const open = arrivals.filter(({ status }) => status !== 'closed');
	const steps = await planOutstanding(pulling, open);
	const unused = batch.unused ?? [];
	await bindings.load(unused);
	for (const id of unused) if (!bindings.faults.has(id)) bindings.bind(id);
	await markNewTagsPending(snapshot, plan);

	await context.check(plan);
	const isPlanned = stepsLeftIn(plan);
	open.forEach(({ key, links }, place) =>
		steps[place]?.forEach((step, at) => {
			if (step && isPlanned(key, step)) links[at] = step.link;
		})
	);
	report.items_deleted += plan.items.filter(({ after }) => after.is_deleted).length;
	listSkippedTags(pulling, report);
	return {
		plan,
		items: arrivals,
		record: (storedKey) => record(context, pulling, arrivals, storedKey)
	};
}

async function planOutstanding(pulling: PullContext, open: IncomingItem[]): Promise<Steps[]> {
	const { snapshot, bindings } = pulling;
	// A new item has nothing but additions, so there is nothing to merge.
	const known = open.filter(({ status }) => status !== 'new');
	await snapshot.load(known);
	await snapshot.tags.load(known.flatMap(({ formerlyHeld = [] }) => formerlyHeld));
	await bindings.load(addedIds(open));
	await takeOver(
		snapshot,
		bindings,
		known.filter(({ status }) => status === 'taken_over')
	);
	for (const arrival of known) {
		arrival.links = withRespellings(pulling, arrival);
		arrival.links = currentLinks(snapshot, arrival);
	}
	const merges = await withFacts(snapshot, known, (arrival, facts) => ({
		...merge(arrival, facts),
		survivors: survivorsOfDrops(arrival, facts)
	}));
	const mergeByItem = new Map(known.map((arrival, at) => [arrival, merges[at]]));
	for (const [arrival, merged] of mergeByItem)
		arrival.links = withSourceWinning(arrival, merged as Merge);
	await bindings.load(addedIds(known));
	return open.map((arrival) => planLinks(pulling, arrival, mergeByItem.get(arrival) ?? NO_MERGE));
}

/** A first pull brings the vocabulary itself. What later ones add to it is for someone to review. */
async function markNewTagsPending({ scope, source }: Snapshot, plan: Plan): Promise<void> {
	const ordinary = plan.tags.filter(({ before, after }) => !before && !isSystemName(after.text));
	if (ordinary.length === 0 || !(await hasStandingPull(scope, source))) return;
	for (const { key } of ordinary) plan.amendNewTag(key, { is_pending: true });
}

function addedIds(arrivals: IncomingItem[]): string[] {
	const ids: string[] = [];
	for (const { links } of arrivals)
		for (const { id, state } of links) if (state === 'added') ids.push(id as string);
	return ids;
}

/** Differences that no one here asked for become outstanding, like the source's own changes. */
function withSourceWinning({ links }: IncomingItem, { lost, stray }: Merge): SyncedLink[] {
	const goneLinks = stray.map((tag) =>
		links.find((link) => link.tag === tag && link.state === 'gone')
	);
	return [
		...links.map((link): SyncedLink => {
			if (lost.includes(link)) return { ...link, state: 'added' };
			if (goneLinks.includes(link)) return { ...link, state: 'dropped' };
			return link.isUnpulled ? { ...link, isUnpulled: undefined } : link;
		}),
		...stray.flatMap((tag, at): SyncedLink[] => (goneLinks[at] ? [] : [{ tag, state: 'dropped' }]))
	];
}

function stepsLeftIn(plan: Plan): (itemKey: number, step: Step) => boolean {
	if (plan.skipped.size + plan.objections.length + plan.surplusTags.size === 0) return () => true;
	const links = new Map(
		plan.links.map(({ effect, tagKey, itemKeys }) => [`${effect} ${tagKey}`, new Set(itemKeys)])
	);
	return (itemKey, step) =>
		step.tagKeys.every((tagKey) => links.get(`${step.effect} ${tagKey}`)?.has(itemKey));
}

function listSkippedTags({ snapshot, plan, bindings }: PullContext, report: PullReport): void {
	for (const { name, reason } of plan.objections)
		listOnce(report.skipped_tags, { name, reason: WHY_SKIPPED[reason] });
	for (const key of new Set([...plan.surplusTags.values()].flat()))
		listOnce(report.skipped_tags, { name: snapshot.tags.get(key).text, reason: TOO_MANY_TAGS });
	for (const { tagKey, effect } of plan.links) {
		const { text, retirement } = snapshot.tags.get(tagKey) ?? {};
		if (text && effect !== 'removed' && retirement?.always === false)
			listOnce(report.skipped_tags, { name: text, reason: RETIRED });
	}
	for (const [id, reason] of bindings.faults)
		listOnce(report.skipped_tags, { name: shown(bindings.nameOf(id)), reason });
}

function shown(name: string): string {
	return name.slice(0, 100).replace(/[\p{Cc}\p{Cs}]/gu, '\uFFFD');
}

async function record(
	context: PlanContext,
	{ snapshot, plan, bindings }: PullContext,
	arrivals: IncomingItem[],
	storedKey: (key: number) => number
): Promise<void> {
	const { db } = snapshot.scope;
	// On new items, an id always stands for the same tag.
	const plainIds = new Set<string | undefined>();
	const isPlain = ({ id, tag: key, state }: SyncedLink): boolean => {
		if (state) return false;
		if (plainIds.has(id)) return true;
		const tag = snapshot.tags.get(key as number);
		return tag.status === 'active' && snapshot.isRightFor(id as string, tag) && !!plainIds.add(id);
	};
	const rows = arrivals.map(({ key, row, links, status }) => {
		const may_wait = status !== 'new' || !links.every(isPlain);
		// In Node 20, adding fields after a leading spread is ten times as slow, and so is reading them.
		return Object.assign({}, row, { item_key: storedKey(key), links, may_wait });
	});
	const created = new Set(plan.tags.map(({ key }) => key));
	const keyIfMade = (key: number): number | undefined =>
		key > 0 || created.has(key) ? storedKey(key) : undefined;
	// Items share links, so none gets its stored key until all have been looked at.
	for (const { links } of rows) for (const link of links) link.tag &&= keyIfMade(link.tag);
	snapshot.tags.rekey(keyIfMade);
	await bindings.acceptSpellings(keyIfMade);
	await snapshot.remoteTags.save(db, keyIfMade);
	if (snapshot.source.file)
		await keepForUndo(
			context,
			rows.map(({ item_key }) => item_key)
		);
	const stored = arrivals.filter(({ key }) => key > 0);
	await saveRows(
		db,
		rows,
		stored.map(({ key }) => key)
	);
	const seen = stored.filter(({ row, isPartial }) => row.presence === 'there' && !isPartial);
	await forgetSent(
		db,
		seen.map(({ key }) => key)
	);
}
