import type { OperationRequest } from './requests';
import { text, time, z } from './zod';

export type OperationKind = OperationRequest['kind'] | 'import' | 'sync_tags';

export const operationRef = z.object({
	id: z.uuid(),
	kind: text as z.ZodType<OperationKind>,
	summary: text,
	created_by_name: text,
	created_at: time
});
export type OperationRef = z.output<typeof operationRef>;

export const person = z.object({ id: text, name: text });
export type Person = z.output<typeof person>;
