import type { Reader } from '../../connector';
import type { Session } from '../connection/session';
import { hasTagRows, type Plan } from '../schema/plan';
import { readItems, streamItems } from './items';
import { readTagRows } from './tag-rows';

export function createReader(session: Session, plan: Plan): Reader {
	let cursors = 0;
	const parts = 'links' in plan ? [plan.items, plan.links, plan.tags] : [plan.items];
	return {
		mayHideRows: parts.some((part) => part?.table.hidesRows),
		allItems: () => streamItems(session, plan, `items_${++cursors}`),
		items: (refs) => readItems(session, plan, refs),
		tagRows: async (wanted) => (hasTagRows(plan) ? readTagRows(session, plan, wanted) : [])
	};
}
