import type { Refusal } from '../../connector';
import type { Session } from '../connection/session';
import { Facts } from '../read/facts';
import { fingerprintOf, hasTagRows, type Part, type Plan } from '../schema/plan';
import { findCachedLists, type CachedList } from './cached-lists';
import { askAboutOtherCounts, findCounters, type Counter } from './counters';
import { findMarks, type Noun } from './deletion-marks';
import { findScope } from './scopes';
import { Verdicts, type Study } from './verdicts';

// This folder works out what a schema means, from `Facts`, and holds no SQL. What only a new row needs
// is worked out when one is made: see `NewRows` and `findCompanions`.

export interface Understanding<Of extends Plan = Plan> {
	/** With its marks of deletion and its scope. */
	plan: Of;
	counters: Counter[];
	cachedLists: CachedList[];
	/** Why no link may change, if the administrator has answered so. */
	linksAreFrozen?: Refusal;
}

/** Asks whatever the catalogue and the data leave open. */
export async function understand(study: Study, mapped: Plan): Promise<Understanding> {
	const plan = await withMarks(study, mapped);
	if (hasTagRows(plan)) plan.tags.scope = await findScope(study, plan);
	const linksAreFrozen = hasTagRows(plan) ? await askAboutOtherCounts(study, plan) : undefined;
	const counters = await findCounters(study, plan);
	const cachedLists = 'links' in plan ? await findCachedLists(study, plan) : [];
	await study.verdicts.save();
	return { plan, counters, cachedLists, linksAreFrozen };
}

export async function studyOf(session: Session, plan: Plan): Promise<Study> {
	const key = `verdicts ${fingerprintOf(plan)}`;
	return { facts: new Facts(session), verdicts: await Verdicts.load(session.context, key) };
}

export async function withMarks(study: Study, plan: Plan): Promise<Plan> {
	const mapped = 'links' in plan ? [plan.links.tag, plan.tags?.name] : [plan.column];
	const marked = async <Of extends Part>(part: Of, noun: Noun): Promise<Of> => ({
		...part,
		marks: await findMarks(study, part, noun, mapped)
	});
	const items = await marked(plan.items, 'item');
	if (!('links' in plan)) return { ...plan, items };
	const links = await marked(plan.links, 'link');
	return { ...plan, items, links, tags: plan.tags && (await marked(plan.tags, 'tag')) };
}
