import type { TagEdit } from '../../../tag-edit';
import { readPassages, spliceOf, type Splice } from '../../../formats/bytes/passages';
import type { FormatWriter } from '../../../formats/format-writer';
import type { Survey } from './survey';
import type { RowChange } from './plan-item';
import { attempt } from '../../../formats/refusal';

export interface RewrittenRow {
	edit: TagEdit;
	splices: Splice[];
	copies: string[];
	excerpts: string[];
}

/** Works out each row's new text before any is written, since one row may refuse its whole item. */
export async function rewriteRows(
	writer: FormatWriter,
	changes: RowChange[],
	{ companions, roles }: Survey,
	refused: Map<TagEdit, string>,
	excerptColumns?: string[]
): Promise<RewrittenRow[]> {
	const emptied = roles?.ownColumns ?? [];
	function rewrite(passage: string, change: RowChange): RewrittenRow {
		function edited(planned: RowChange): { change: RowChange; text: string } {
			const whole = Object.assign({}, planned, { companions: companions.changedBy(planned) });
			return { change: whole, text: writer.editTags(passage, whole) };
		}
		const own = edited(change);
		const added = change.copies.map((edit) => edited({ ...change, edits: [edit] }));
		const copies = added.map(({ text }) => writer.copy(text, emptied));
		const text = writer.place(passage, change.isDropped ? undefined : own.text, copies);
		const shown = change.isExcerpted ? [own, ...added] : added;
		return {
			edit: change.item.edit,
			splices:
				text === passage ? [] : [spliceOf(change.start, passage, text, writer.content.encoding)],
			copies,
			excerpts: excerptColumns
				? shown.map((row) => writer.excerpt(row.text, row.change, excerptColumns))
				: []
		};
	}

	const rows: RewrittenRow[] = [];
	const inOrder = changes.toSorted((first, second) => first.start - second.start);
	await readPassages(writer.content, inOrder, (passage, change) => {
		const row = attempt(() => rewrite(passage, change));
		if (typeof row === 'string') refused.set(change.item.edit, row);
		else rows.push(row);
	});
	return rows.filter(({ edit }) => !refused.has(edit));
}
