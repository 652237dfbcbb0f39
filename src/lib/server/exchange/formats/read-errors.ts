import type { ImportLayout } from '$lib/contract/import';
import { AppError } from '$lib/server/platform/errors';

export function unreadable(problem: string): AppError {
	return new AppError('IMPORT_UNREADABLE', { problem });
}

/** A question that an option settles. With the layout so far, the page can offer the choices. */
export function unclear(option: string, problem: string, layout?: ImportLayout): AppError {
	return new AppError('IMPORT_UNCLEAR', { problem }, [{ field: option, layout }]);
}
