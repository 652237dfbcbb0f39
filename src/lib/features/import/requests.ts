import type { ImportOptions } from '$lib/contract/import';
import type { ImportPreview, Operation } from '$lib/contract/operation';
import { api } from '$lib/shared/api/client';
import { startOperation, type RunOptions } from '$lib/shared/operations/run';

export function previewFile(
	file: File,
	options: ImportOptions,
	signal: AbortSignal
): Promise<ImportPreview> {
	const params = { ...options, filename: file.name, dry_run: true };
	return api('POST /api/imports', { body: file, params, signal }) as Promise<ImportPreview>;
}

export function importFile(
	file: File,
	options: ImportOptions,
	callbacks: RunOptions
): Promise<Operation | null> {
	const params = { ...options, filename: file.name };
	return startOperation(
		(idempotencyKey) =>
			api('POST /api/imports', { body: file, params, idempotencyKey }) as Promise<Operation>,
		callbacks
	);
}
