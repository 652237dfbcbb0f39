import { createHash } from 'node:crypto';
import { nameKey } from '$lib/contract/names';
import { ENTITY } from '$lib/contract/separators';
import { counted } from '$lib/contract/wording';
import { unreadable } from '../read-errors';
import { startsWithHeader } from '../csv/reader';
import { referencesOf, type Reference } from './records';
import type { Row, Table } from '../table';
import type { TextFile, TextReader } from '../text';

const START = /^TY\s{1,2}[-–]\s\w.*[\r\n]+[A-Z][A-Z\d]\s{1,2}[-–]/m;
/** How much a provider may write above the first reference. */
const PREAMBLE_LENGTH = 2_000;
/** Not the semicolon of `&amp;`, nor that of `t(9;22)`. */
const KEYWORD_END = new RegExp(String.raw`[;\uFF1B](?<!${ENTITY})(?![^();]{0,40}\))`);
/** Their ids are held in memory. */
const MOST_REFERENCES = 1_000_000;
const CUT_OFF = 'The file ends in the middle of this reference: it has no “ER  -” line.';

/** What reference managers and literature databases export. */
export const risReader: TextReader = {
	recognises: (head) => START.test(head.slice(0, PREAMBLE_LENGTH)) && !startsWithHeader(head),
	open: openRis
};

async function openRis(file: TextFile): Promise<Table> {
	const { shared, usesCommas, notes } = await survey(file);
	function toRow(reference: Reference): Row {
		const { line, isCutOff } = reference;
		if (isCutOff) return { line, cells: [], fault: CUT_OFF };
		const [title, doi, keywords] = [titleOf(reference), doiOf(reference), keywordsOf(reference)];
		const year = first(reference, 'PY', 'Y1', 'DA')?.slice(0, 4);
		const id =
			idsOf(reference).find((each) => !shared.has(each)) ??
			(title && year ? `${title} (${year})` : title);
		const url = urlOf(reference) ?? (doi && `https://doi.org/${doi}`);
		const abstract = reference.fields.get('AB')?.join('\n\n') || first(reference, 'N2');
		// As text, a line of keywords gets a separator that the user can change.
		return { line, cells: [id, title, url, usesCommas ? keywords[0] : keywords, doi, abstract] };
	}
	return {
		source: { format: 'ris' },
		notes,
		columns: ['id', 'title', 'url', 'keywords', 'doi', 'abstract'],
		async *rows() {
			for await (const references of referencesOf(file)) yield references.map(toRow);
		}
	};
}

/** Chapters can share a DOI, and files that were joined share their record numbers. */
async function survey(
	file: TextFile
): Promise<{ shared: Set<string>; usesCommas: boolean; notes: string[] }> {
	const titles = new Map<string, string>();
	const shared = new Set<string>();
	const firstChoices: string[] = [];
	const keywords = { several: 0, one: 0, withCommas: 0 };
	for await (const references of referencesOf(file)) {
		for (const reference of references) {
			const title = createHash('sha1')
				.update(nameKey(titleOf(reference) ?? ''))
				.digest('base64');
			// A copy, because a slice would keep its whole chunk of the file in memory.
			const ids = structuredClone(idsOf(reference));
			for (const id of ids) {
				if ((titles.get(id) ?? title) !== title) shared.add(id);
				titles.set(id, title);
			}
			if (firstChoices.push(ids[0] ?? '') > MOST_REFERENCES) {
				throw unreadable(
					`The file has more than the limit of ${counted(MOST_REFERENCES, 'reference')}.`
				);
			}
			const [keyword, another] = keywordsOf(reference);
			if (another) keywords.several++;
			else if (keyword) keywords[keyword.includes(',') ? 'withCommas' : 'one']++;
		}
	}
	const usesCommas = keywords.several === 0 && keywords.withCommas > keywords.one;
	const displaced = firstChoices.filter((id) => shared.has(id)).length;
	const notes = [
		displaced > 0 &&
			`For ${counted(displaced, 'reference')}, the id also belongs to another title, so the next available of DOI, accession number, URL and title was used as the id.`,
		usesCommas && 'Each reference has its keywords on one line, so they were split at commas.'
	].filter((note) => note !== false);
	return { shared, usesCommas, notes };
}

function first({ fields }: Reference, ...tags: string[]): string | undefined {
	return tags.map((tag) => fields.get(tag)?.[0]).find(Boolean);
}

function idsOf(reference: Reference): string[] {
	const ids = [first(reference, 'ID'), doiOf(reference), first(reference, 'AN'), urlOf(reference)];
	return ids.filter((id): id is string => !!id);
}

function titleOf(reference: Reference): string | undefined {
	return first(reference, 'TI', 'T1', 'CT', 'BT');
}

function doiOf(reference: Reference): string | undefined {
	return first(reference, 'DO')?.replace(/^(https?:\/\/(dx\.)?doi\.org\/|doi:\s*)/i, '');
}

/** One line can list several. EndNote also puts a note such as `<Go to ISI>://…` there. */
function urlOf({ fields }: Reference): string | undefined {
	const urls = fields.get('UR')?.flatMap((line) => line.split(/[; ] ?(?=https?:\/\/)/));
	return urls?.find((url) => /^(\w+:\/\/|www\.)/.test(url));
}

function keywordsOf({ fields }: Reference): string[] {
	const keywords = fields.get('KW')?.flatMap((line) => line.split(KEYWORD_END)) ?? [];
	return keywords.map((keyword) => keyword.trim()).filter(Boolean);
}
