import FileBraces from '@lucide/svelte/icons/file-braces';
import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
import { toast } from 'svelte-sonner';
import { exportFileName, type ExportOptions, type ExportSubject } from '$lib/contract/export';
import type { Action } from '$lib/ui/action';
import { api, type Params } from '../api/client';
import { failureOf, showFailure } from '../failures/failures';
import ExportToast from './ExportToast.svelte';

const FORMATS = [
	{ format: 'csv', icon: FileSpreadsheet },
	{ format: 'json', icon: FileBraces }
] as const;

/** Long enough for any browser to have begun saving. */
const KEEP_FILE_MS = 60_000;

/** One action for each format. */
export function exportActions(what: ExportSubject, filter: Params = {}): Action[] {
	// With no filter at all the server gives archived items too, which no list does.
	const shown =
		what === 'items' ? { ...filter, include_archived: filter.include_archived || false } : filter;
	return FORMATS.map(({ format, icon }) => ({
		label: `Export ${what} as ${format.toUpperCase()}`,
		icon,
		run: () => saveExport({ what, format }, shown)
	}));
}

/** Fetched rather than linked to, so that a failure gets its toast and saves no file. */
async function saveExport(options: ExportOptions, filter: Params): Promise<void> {
	const stop = new AbortController();
	const id = toast.custom(ExportToast, {
		componentProps: { what: options.what, cancel: () => stop.abort() },
		duration: Infinity,
		dismissible: false
	});
	try {
		const params = { ...filter, ...options };
		const file = await api.download('/api/export', { params, signal: stop.signal });
		const href = URL.createObjectURL(file);
		Object.assign(document.createElement('a'), { href, download: exportFileName(options) }).click();
		setTimeout(() => URL.revokeObjectURL(href), KEEP_FILE_MS);
	} catch (error) {
		if (!stop.signal.aborted) showFailure(failureOf(error), () => saveExport(options, filter));
	} finally {
		toast.dismiss(id);
	}
}
