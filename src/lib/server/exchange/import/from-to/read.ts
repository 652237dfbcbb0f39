import { reason as reasonField } from '$lib/contract/fields';
import { LIMITS } from '$lib/contract/limits';
import { tidyName } from '$lib/contract/names';
import { TOO_MANY_STEPS, type ProposalFile } from '$lib/contract/proposal';
import { whilePlanning, type Proposer } from '$lib/server/library/proposals/proposals';
import { headerWords } from '../../formats/headers';
import { openTable } from '../../formats/open-table';
import { unreadable } from '../../formats/read-errors';
import { cellText, isFilled, type Table } from '../../formats/table';
import { Upload } from '../../formats/upload';
import { stepsOfRows, type FromTo } from './steps';

/** Reads a `from,to` file as a proposal's steps. It stores nothing. */
export async function readFromToFile(caller: Proposer, request: Request): Promise<ProposalFile> {
	const rows = await Upload.during(request, async (upload) => rowsOf(await openTable(upload, {})));
	return whilePlanning(caller, (context) => stepsOfRows(context, caller.translate, rows));
}

async function rowsOf(table: Table): Promise<FromTo[]> {
	const rows: FromTo[] = [];
	for await (const chunk of table.rows()) {
		const headers = table.columns.map(headerWords);
		const [from, to, reason] = ['from', 'to', 'reason'].map((name) => headers.indexOf(name)) as [
			number,
			number,
			number
		];
		if (from < 0 || to < 0) throw unreadable('The file needs two columns, headed “from” and “to”.');
		for (const { line, cells, fault } of chunk.filter(({ cells }) => cells.some(isFilled)))
			rows.push({
				line,
				from: tidyName(cellText(cells[from])),
				to: tidyName(cellText(cells[to])),
				reason: reasonField.safeParse(cellText(cells[reason])).data || undefined,
				fault
			});
		if (rows.length > LIMITS.proposalSteps)
			throw unreadable(`${TOO_MANY_STEPS} Divide the file into several.`);
	}
	return rows;
}
