import type { AppError } from '$lib/server/platform/errors';
import { unreadable } from './read-errors';
import { startsWithHeader } from './csv/reader';

/** Text that `file-type` does not know, and that would otherwise pass for a table or an outline. */
const TEXT_FORMATS: Record<string, RegExp> = {
	BibTeX:
		/^[ \t]*@(article|(in|mv)?(book|proceedings|collection)|booklet|conference|manual|misc|online|software|\w*thesis|\w*report|unpublished|string)[ \t]*[{(]\s*[^\s,=]*\s*[,=]/im,
	'a PubMed, EndNote or Web of Science text export':
		/^\s*(PMID- \d|%0 \w.*[\r\n]+%\w |FN .*[\r\n]+VR \d)/,
	'Markdown with front matter, or YAML': /^\s*(---|\+\+\+)\s+[\w-]+ ?[:=]/,
	'HTML or XML of an unknown kind':
		/^\s*<(\?xml|!doctype|!--|html|head|body|meta |table\s+\w+=|[\w:]+\s+(xmlns|version)\b|[\w:]+[^<>]*>\s*<[^]*<\/\w)/i
};

export function foreign(kind: string): AppError {
	return unreadable(
		`This is ${kind}, which cannot be imported. Unpack an archive first. Save a table as CSV, XLSX or JSON, references as RIS, and bookmarks as HTML.`
	);
}

export async function refuseForeignBytes(start: Buffer, head: string): Promise<void> {
	const { fileTypeFromBuffer } = await import('file-type');
	const { ext } = (await fileTypeFromBuffer(start)) ?? {};
	if (!ext || ext === 'xml') return;
	if (ext === 'cfb') throw foreign('an old Office file, such as .xls, or one with a password');
	// Many signatures are a few letters, and a table whose first column is “BMI” is no bitmap.
	const isSure = head.includes('\0') || ['pdf', 'rtf', 'ics', 'vcf'].includes(ext);
	if (isSure) throw foreign(`a .${ext} file`);
}

export function refuseForeignText(head: string): void {
	if (startsWithHeader(head)) return;
	for (const [kind, pattern] of Object.entries(TEXT_FORMATS)) {
		if (pattern.test(head.slice(0, 4_096))) throw foreign(kind);
	}
}
