import { reason as reasonField } from '$lib/contract/fields';
import { LIMITS } from '$lib/contract/limits';
import { tidyName } from '$lib/contract/names';
import { TOO_MANY_STEPS, type ProposalFile } from '$lib/contract/proposal';
import { quoted } from '$lib/contract/wording';
import { whilePlanning, type Proposer } from '$lib/server/library/proposals/proposals';
import { headerRank, headerWords, listStem } from '../../formats/headers';
import { openTable } from '../../formats/open-table';
import { unreadable } from '../../formats/read-errors';
import { cellText, type Row, type Table } from '../../formats/table';
import { Upload } from '../../formats/upload';
import { stepsOfRows, type FromTo } from './steps';

/** Reads a `from,to` file as a proposal's steps. It stores nothing. */
export async function readFromToFile(caller: Proposer, request: Request): Promise<ProposalFile> {
	const rows = await Upload.during(request, async (upload) => rowsOf(await openTable(upload, {})));
	return whilePlanning(caller, (context) => stepsOfRows(context, caller.translate, rows));
}

async function rowsOf(table: Table): Promise<FromTo[]> {
	const rows: Row[] = [];
	for await (const chunk of table.rows()) {
		for (const row of chunk) rows.push(row);
		if (rows.length > LIMITS.proposalSteps)
			throw unreadable(`${TOO_MANY_STEPS} Divide the file into several.`);
	}
	const [from, to] = [columnFor('from', table), columnFor('to', table)];
	const reason = table.columns.findIndex((header) => /^(reason|why)$/.test(headerWords(header)));
	if (rows.length === 0) throw unreadable('The file has a header, and no rows.');
	return rows.map(({ line, cells, fault }) => {
		const why = reasonField.safeParse(cellText(cells[reason]));
		const isList = [from, to].some((at) => Array.isArray(cells[at]));
		return {
			line,
			from: tidyName(cellText(cells[from])),
			to: tidyName(cellText(cells[to])),
			reason: why.data || undefined,
			fault: fault ?? (isList ? 'It has a list in place of a name.' : why.error?.issues[0]?.message)
		};
	});
}

function columnFor(role: 'from' | 'to', { columns }: Table): number {
	// A repeated header has a number added to it.
	const places = columns.flatMap((header, at) => (headerRank(role, listStem(header)) ? at : []));
	if (places.length > 1) throw unreadable(`The file has more than one column for ${quoted(role)}.`);
	if (places.length === 0) throw unreadable('The file needs two columns, headed “from” and “to”.');
	return places[0] as number;
}
