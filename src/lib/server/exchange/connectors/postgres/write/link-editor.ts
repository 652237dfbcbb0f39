import type { TagEdit } from '../../../tag-edit';
import type { Refusal } from '../../connector';
import type { Session } from '../connection/session';
import { positionColumn } from '../schema/names';
import { hasTagRows, type LinkPlan } from '../schema/plan';
import { whyNoNewRow } from './bookkeeping';
import { findCounters, type Counter, type LinkEvent } from './counters';
import { runAndCount } from './keep-counts';
import { addition, move, removal, type Edit } from './link-changes';
import { mayNot } from './refusals';

/** Changes items' tags in one layout. */
export interface Editor {
	/** What is known without trying. */
	whyNot(edit: TagEdit): Refusal | undefined;
	apply(edits: Edit[]): Promise<void>;
}

export async function linkEditor(session: Session, plan: LinkPlan): Promise<Editor> {
	const counters = hasTagRows(plan) ? await findCounters(session, plan) : [];
	const { links } = plan;
	const { table } = links;
	const given = [links.item, links.tag, positionColumn(table) ?? links.item];
	const whyNotCount = (event: LinkEvent) => whyNotCounted(plan, counters, event);
	const whyNotAdd = whyNoNewRow(session, links, given) ?? whyNotCount('INSERT');
	const whyNotRemove = table.may.delete ? whyNotCount('DELETE') : mayNot('delete from', table);
	const whyNotMove = mayMove(plan) ? whyNotCount('UPDATE') : mayNot('update', table);
	return {
		whyNot: ({ add, remove, replace }) =>
			(add.length > 0 ? whyNotAdd : undefined) ??
			(remove.length > 0 ? whyNotRemove : undefined) ??
			(replace.length > 0 ? whyNotMove : undefined),
		async apply(edits) {
			const adding = await addition(session, plan, edits);
			for (const change of [removal(session, plan, edits), move(session, plan, edits), adding]) {
				if (change.tags.size === 0) continue;
				await (hasTagRows(plan) ? runAndCount(session, plan, counters, change) : change.run());
			}
		}
	};
}

function mayMove({ links, catalogue }: LinkPlan): boolean {
	const { oid, may } = links.table;
	// Deleting a link to add it again would take along whatever refers to it.
	const isReferredTo = catalogue.tables.some(({ foreignKeys }) =>
		foreignKeys.some(({ target }) => target === oid)
	);
	return links.tag.mayUpdate || (may.insert && may.delete && !isReferredTo);
}

function whyNotCounted(
	{ tags }: LinkPlan,
	counters: Counter[],
	event: LinkEvent
): Refusal | undefined {
	const stuck = counters.find(({ column, keptOn }) => !column.mayUpdate && !keptOn.includes(event));
	return stuck && tags && mayNot(`update the count ${stuck.column.name} in`, tags.table);
}
