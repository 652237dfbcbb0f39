import type { ImportOptions, ImportPreview } from '$lib/contract/import';
import type { Operation } from '$lib/contract/operation';
import { api } from '$lib/shared/api/client';
import { startOperation, type RunOptions } from '$lib/shared/operations/run';

export function previewFile(
	file: File,
	options: ImportOptions,
	signal: AbortSignal
): Promise<ImportPreview> {
	const params = { ...options, filename: file.name, dry_run: true };
	return api.upload('/api/imports', file, { params, signal });
}

export function importFile(
	file: File,
	options: ImportOptions,
	callbacks: RunOptions
): Promise<Operation | null> {
	const params = { ...options, filename: file.name };
	return startOperation(
		(idempotencyKey) => api.upload('/api/imports', file, { params, idempotencyKey }),
		callbacks
	);
}
