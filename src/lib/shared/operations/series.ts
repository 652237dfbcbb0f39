import { toast } from 'svelte-sonner';
import type { Operation } from '$lib/contract/operation';
import type { OperationRequest } from '$lib/contract/requests';
import { runOperation } from './run';

/** Operations made in quick succession. They run in order, and only the latest keeps its toast. */
export class OperationSeries {
	#last: Promise<unknown> = Promise.resolve();
	#toastId: string | undefined;

	/** Resolves with the operation once it is done, or with null. */
	run(request: OperationRequest): Promise<Operation | null> {
		const ondone = ({ id }: Operation): void => {
			if (this.#toastId) toast.dismiss(this.#toastId);
			this.#toastId = id;
		};
		const finished = this.#last.then(() => runOperation(request, { ondone }));
		this.#last = finished;
		return finished.then((operation) => (operation?.status === 'done' ? operation : null));
	}
}
