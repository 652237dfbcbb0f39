import { setImmediate } from 'node:timers/promises';
import type { ImportLayout } from '$lib/contract/import';
import { arriving, type TagEdit } from '../../../tag-edit';
import type { Memory } from '../../connector';
import type { Upload } from '../../../formats/upload';
import { whyNotEncoded } from './name-limits';
import { openFile, writerFor, type SurveyedFile } from './open-file';
import { columnsToExcerpt } from './excerpt-columns';
import { findItems, type EditedItem, type EditOf } from './find-items';
import { findObjects } from './find-objects';
import { planItem, type RowChange } from './plan-item';
import { attempt } from '../../../formats/refusal';
import { rewriteRows } from './rewrite-rows';

/** Few enough that planning them never keeps other requests waiting. */
const ITEMS_AT_ONCE = 1_000;

export interface RewriteOptions {
	/** Only the changed items, with only the columns that identify them and hold their tags. */
	onlyChanged: boolean;
	memory: Memory;
}

export interface Rewrite {
	/** The edits that were left out, each with the reason. */
	refused: Map<TagEdit, string>;
	written: EditedItem[];
	output: AsyncIterable<Uint8Array>;
}

/** Gives the file again with only its tags changed. An item's edit is written whole or not at all. */
export async function rewriteFile(
	upload: Upload,
	layout: ImportLayout,
	editOf: EditOf,
	options: RewriteOptions
): Promise<Rewrite> {
	const openWriter = writerFor(layout);
	const file = await openFile(upload, layout);
	const items = await findItems(file.table, layout, editOf, file.survey);
	const refused = new Map<TagEdit, string>();
	const changes = await planItems(file, items, refused);

	const writer = await openWriter(file);
	await findObjects(file, writer, items, options.memory);
	const columns = options.onlyChanged
		? columnsToExcerpt(layout, file.table.columns, file.survey.companions.columns)
		: undefined;
	const rows = await rewriteRows(writer, changes, file.survey, refused, columns);

	const output = columns
		? writer.excerptFile(
				rows.flatMap(({ excerpts }) => excerpts),
				columns
			)
		: writer.wholeFile(
				rows.flatMap(({ splices }) => splices),
				rows.flatMap(({ copies }) => copies)
			);
	return { refused, written: items.filter(({ edit }) => !refused.has(edit)), output };
}

async function planItems(
	{ layout, survey }: SurveyedFile,
	items: EditedItem[],
	refused: Map<TagEdit, string>
): Promise<RowChange[]> {
	const plans: RowChange[][] = [];
	for (const [at, item] of items.entries()) {
		if (at % ITEMS_AT_ONCE === 0) await setImmediate();
		const problem = arriving(item.edit)
			.map((name) => whyNotEncoded(layout, name))
			.find(Boolean);
		const plan = problem ?? attempt(() => planItem(item, survey));
		if (typeof plan === 'string') refused.set(item.edit, plan);
		else plans.push(plan);
	}
	return plans.flat();
}
