import type { Reader } from '../../connector';
import type { Session } from '../connection/session';
import type { Column } from '../schema/catalogue';
import { canHold } from '../schema/fragments';
import { hasTagRows, type Plan } from '../schema/plan';
import { markOf } from './cells';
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

export function whyNotName(plan: Plan, name: string): string | undefined {
	if (!name.trim()) return 'The name is empty.';
	if ('links' in plan) return whyNotIn(plan.tags?.name ?? plan.links.tag, name);
	const { column, separator } = plan;
	if (separator && name.includes(markOf(separator))) {
		const mark = separator === ' ' ? 'a space' : `“${markOf(separator)}”`;
		return `The name contains ${mark}, which separates tags in the column ${column.name}.`;
	}
	if (separator && name !== name.trim()) return 'The name begins or ends with a space.';
	return whyNotIn(column, name);
}

function whyNotIn(column: Column, name: string): string | undefined {
	if (!canHold(column, name)) {
		return `The column ${column.name} is of type ${column.shownType} and cannot hold this.`;
	}
	if (column.length === null || [...name].length <= column.length) return undefined;
	return `The name is longer than the ${column.length} characters that the column “${column.name}” holds.`;
}
