import { recordId } from './fields';
import { OPERATION_STATUSES } from './operation';
import { z } from './zod';

const moment = z.union([z.iso.datetime({ offset: true }), z.iso.date()], {
	error: 'Give a date such as 2026-01-31, or a time such as 2026-01-31T09:00:00Z.'
});

export const historyFilter = z.object({
	tag_id: recordId.optional(),
	item_id: recordId.optional(),
	correlation_id: recordId.optional(),
	reversed_by: recordId
		.optional()
		.describe('An undo, for the operations that it took back or redid'),
	created_by: recordId.optional(),
	kind: z.array(recordId).optional(),
	status: z.array(z.enum(OPERATION_STATUSES)).optional(),
	from: moment.transform((text) => new Date(text)).optional(),
	/** A bare date includes the whole of that day. */
	to: moment
		.transform((text) => new Date(text.includes('T') ? text : `${text}T23:59:59.999Z`))
		.optional()
});

export type HistoryFilter = z.output<typeof historyFilter>;
