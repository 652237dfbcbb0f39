import type { Refusal } from '../../connector';
import type { Session } from '../connection/session';
import { Profiler } from '../read/profiler';
import { fingerprintOf, hasTagRows, type Part, type Plan } from '../schema/plan';
import { findCachedLists, type CachedList } from './cached-lists';
import { askAboutOtherCounts, findCounters, type Counter } from './counters';
import { findMarks, type Noun } from './deletion-marks';
import { findScope } from './scopes';
import { Verdicts, type Inference } from './verdicts';

// This folder infers what a schema means, through `Profiler`, and holds no SQL. What only a new row
// needs is inferred when one is made: see `RowFiller` and `findCompanions`.

export interface InferredSchema<Of extends Plan = Plan> {
	/** The plan with its marks of deletion and its scope. */
	plan: Of;
	counters: Counter[];
	cachedLists: CachedList[];
	/** Why no link may change, if the administrator has answered so. */
	linksAreFrozen?: Refusal;
}

/** Asks whatever the catalogue and the data leave open. */
export async function inferSchema(inference: Inference, mapped: Plan): Promise<InferredSchema> {
	const plan = await withMarks(inference, mapped);
	if (hasTagRows(plan)) plan.tags.scope = await findScope(inference, plan);
	const linksAreFrozen = hasTagRows(plan) ? await askAboutOtherCounts(inference, plan) : undefined;
	const counters = await findCounters(inference, plan);
	const cachedLists = 'links' in plan ? await findCachedLists(inference, plan) : [];
	await inference.verdicts.save();
	return { plan, counters, cachedLists, linksAreFrozen };
}

export async function beginInference(session: Session, plan: Plan): Promise<Inference> {
	const key = `verdicts ${fingerprintOf(plan)}`;
	return { profiler: new Profiler(session), verdicts: await Verdicts.load(session.context, key) };
}

export async function withMarks(inference: Inference, plan: Plan): Promise<Plan> {
	const mapped = 'links' in plan ? [plan.links.tag, plan.tags?.name] : [plan.column];
	const marked = async <Of extends Part>(part: Of, noun: Noun): Promise<Of> => ({
		...part,
		marks: await findMarks(inference, part, noun, mapped)
	});
	const items = await marked(plan.items, 'item');
	if (!('links' in plan)) return { ...plan, items };
	const links = await marked(plan.links, 'link');
	return { ...plan, items, links, tags: plan.tags && (await marked(plan.tags, 'tag')) };
}
