import { toast } from 'svelte-sonner';
import { call, type CallOptions, type Route } from '../api/client';
import { failureOf, showFailure } from '../failures/failures';
import DownloadToast from './DownloadToast.svelte';

/** Long enough for any browser to have begun saving. */
const KEEP_FILE_MS = 60_000;

interface Download extends Pick<CallOptions, 'path' | 'params'> {
	route: Route;
	filename: string;
	/** Shown while the file is on its way. */
	message: string;
}

export function saveFile(file: Blob, filename: string): void {
	const href = URL.createObjectURL(file);
	Object.assign(document.createElement('a'), { href, download: filename }).click();
	setTimeout(() => URL.revokeObjectURL(href), KEEP_FILE_MS);
}

/** Fetched rather than linked to, so that a failure gets its toast and saves no file. */
export async function saveDownload(download: Download): Promise<void> {
	const { route, filename, message, ...request } = download;
	const stop = new AbortController();
	const id = toast.custom(DownloadToast, {
		componentProps: { message, cancel: () => stop.abort() },
		duration: Infinity,
		dismissible: false
	});
	try {
		const file = await call(route, { ...request, signal: stop.signal }, (reply) => reply.blob());
		saveFile(file, filename);
	} catch (error) {
		if (!stop.signal.aborted) showFailure(failureOf(error), () => saveDownload(download));
	} finally {
		toast.dismiss(id);
	}
}
