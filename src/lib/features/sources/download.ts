import type { Source } from '$lib/contract/source';
import { saveDownload } from '$lib/shared/export/download';
import { queryClient } from '$lib/shared/query-client';

export async function downloadFile(
	{ id, name, file }: Source,
	{ isWhole }: { isWhole: boolean }
): Promise<void> {
	const original = file?.filename || `${name}.${file?.layout.format}`;
	await saveDownload({
		route: 'GET /api/sources/{id}/file',
		path: { id },
		params: { only: isWhole ? undefined : 'changed' },
		filename: isWhole ? original : original.replace(/(\.[^.]*)?$/, '-changed$1'),
		message: 'Writing the current tags into the file…'
	});
	// A download with changes is recorded as a push.
	await queryClient.invalidateQueries();
}
