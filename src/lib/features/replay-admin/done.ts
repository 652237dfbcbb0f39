import CircleCheck from '@lucide/svelte/icons/circle-check';
import { toast } from 'svelte-sonner';
import Toast from '$lib/ui/Toast.svelte';

export function showDone(message: string): void {
	const componentProps = { icon: CircleCheck, iconClass: 'text-success', message };
	toast.success(message, { component: Toast, componentProps });
}
