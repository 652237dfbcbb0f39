import { toast } from 'svelte-sonner';
import SuccessToast from './SuccessToast.svelte';

export function showDone(message: string): void {
	toast.success(message, { component: SuccessToast, componentProps: { message } });
}
