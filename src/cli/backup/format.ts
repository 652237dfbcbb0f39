import { z } from 'zod';

/**
 * A backup is gzipped text: this header as a line of JSON, then each table's rows in PostgreSQL's COPY
 * text format, in the header's order, each table closed by the line that COPY itself ends with.
 */
export const header = z.object({
	format: z.literal('tagwright-backup'),
	schema_version: z.int().min(1),
	tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) }))
});

export type Header = z.output<typeof header>;

export const END_OF_TABLE = '\\.';
