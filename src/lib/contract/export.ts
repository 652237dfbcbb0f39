import { z } from './zod';

/** The query of `GET /api/export`, beside the filters of the items or the history. */
export const exportOptions = z
	.object({
		format: z.enum(['csv', 'json', 'skos'], 'The format must be csv, json or skos.').default('csv'),
		what: z
			.enum(
				['items', 'vocabulary', 'redirects', 'history'],
				'An export holds items, vocabulary, redirects or history.'
			)
			.default('items')
	})
	.refine(({ what, format }) => format !== 'skos' || what === 'vocabulary', {
		error: 'Only the vocabulary can be exported as SKOS.',
		path: ['format']
	});

export type ExportOptions = z.output<typeof exportOptions>;
export type ExportFormat = ExportOptions['format'];
export type ExportSubject = ExportOptions['what'];

export function exportFileName({ what, format }: ExportOptions): string {
	const extension = format === 'skos' ? 'ttl' : format;
	return `tagwright-${what}-${new Date().toISOString().slice(0, 10)}.${extension}`;
}
