import FileBraces from '@lucide/svelte/icons/file-braces';
import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
import Network from '@lucide/svelte/icons/network';
import Signpost from '@lucide/svelte/icons/signpost';
import { exportFileName, type ExportOptions, type ExportSubject } from '$lib/contract/export';
import type { Action } from '$lib/ui/action';
import type { Params } from '../api/client';
import { saveDownload } from './download';

const FORMATS = [
	{ format: 'csv', icon: FileSpreadsheet },
	{ format: 'json', icon: FileBraces }
] as const;

const MORE_OF_VOCABULARY: Action[] = [
	{
		label: 'Export vocabulary as SKOS',
		icon: Network,
		run: () => saveExport({ what: 'vocabulary', format: 'skos' }, {})
	},
	{
		label: 'Export old names as redirects',
		icon: Signpost,
		run: () => saveExport({ what: 'redirects', format: 'csv' }, {})
	}
];

/** One action for each format. */
export function exportActions(what: ExportSubject, filter: Params = {}): Action[] {
	// With no filter at all the server gives archived items too, which no list does.
	const shown =
		what === 'items' ? { ...filter, include_archived: filter.include_archived || false } : filter;
	const actions = FORMATS.map(({ format, icon }) => ({
		label: `Export ${what} as ${format.toUpperCase()}`,
		icon,
		run: () => saveExport({ what, format }, shown)
	}));
	return what === 'vocabulary' ? [...actions, ...MORE_OF_VOCABULARY] : actions;
}

function saveExport(options: ExportOptions, filter: Params): Promise<void> {
	return saveDownload({
		route: 'GET /api/export',
		params: { ...filter, ...options },
		filename: exportFileName(options),
		message: `Exporting the ${options.what}…`
	});
}
