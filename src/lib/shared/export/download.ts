import { toast } from 'svelte-sonner';
import { api, type Params } from '../api/client';
import { failureOf, showFailure } from '../failures/failures';
import DownloadToast from './DownloadToast.svelte';

/** Long enough for any browser to have begun saving. */
const KEEP_FILE_MS = 60_000;

interface Download {
	path: string;
	params: Params;
	filename: string;
	/** Shown while the file is on its way. */
	message: string;
}

/** Fetched rather than linked to, so that a failure gets its toast and saves no file. */
export async function saveDownload(download: Download): Promise<void> {
	const { path, params, filename, message } = download;
	const stop = new AbortController();
	const id = toast.custom(DownloadToast, {
		componentProps: { message, cancel: () => stop.abort() },
		duration: Infinity,
		dismissible: false
	});
	try {
		const href = URL.createObjectURL(await api.download(path, { params, signal: stop.signal }));
		Object.assign(document.createElement('a'), { href, download: filename }).click();
		setTimeout(() => URL.revokeObjectURL(href), KEEP_FILE_MS);
	} catch (error) {
		if (!stop.signal.aborted) showFailure(failureOf(error), () => saveDownload(download));
	} finally {
		toast.dismiss(id);
	}
}
