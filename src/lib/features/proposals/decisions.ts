import { toast } from 'svelte-sonner';
import { me } from '$lib/shared/account/account';
import { api } from '$lib/shared/api/client';
import DecisionToast from './DecisionToast.svelte';

const TOAST_MS = 15_000;

/** Tells the author when someone else's operation has decided their proposal. */
export async function announceDecision(id: string): Promise<void> {
	const operation = await api('GET /api/operations/{id}', { path: { id } });
	const proposal = operation.result?.proposal;
	if (proposal?.created_by !== me().id || operation.created_by === me().id) return;
	const componentProps = { operation, proposal };
	toast.info(proposal.title, { id, component: DecisionToast, componentProps, duration: TOAST_MS });
}
