import type { OperationRef } from '$lib/contract/operation-ref';
import { AppError } from '$lib/server/platform/errors';

/** A refusal by the checks. It can find the operation that caused it, for an undo to name. */
export class Violation extends AppError {
	constructor(
		error: AppError,
		readonly findOrigin: () => Promise<OperationRef | undefined>
	) {
		super(error.code, error.values, error.details);
		this.about(error.subject);
	}
}
