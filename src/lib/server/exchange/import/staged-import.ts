import type { ImportContent, ImportOptions, ImportReport, Reading } from '$lib/contract/import';

/** A file that has been checked and staged. */
export interface StagedImport {
	stageId: string;
	filename?: string;
	content: ImportContent;
	mode?: ImportOptions['mode'];
	/** A rejected row may have held a tag of any item, so none is taken off. */
	mayLackTags?: boolean;
	reading?: Reading;
	total: number;
	/** What reading the file found. The batches add what depends on the library. */
	report: ImportReport;
}
