import { z } from './zod';

/** The query of `GET /api/export`, beside the filters of the items or the history. */
export const exportOptions = z.object({
	format: z.enum(['csv', 'json'], 'The format must be csv or json.').default('csv'),
	what: z
		.enum(['items', 'vocabulary', 'history'], 'An export holds items, vocabulary or history.')
		.default('items')
});

export type ExportOptions = z.output<typeof exportOptions>;
export type ExportFormat = ExportOptions['format'];
export type ExportSubject = ExportOptions['what'];

export function exportFileName({ what, format }: ExportOptions): string {
	return `tagwright-${what}-${new Date().toISOString().slice(0, 10)}.${format}`;
}
