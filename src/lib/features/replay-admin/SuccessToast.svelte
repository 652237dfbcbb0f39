<script lang="ts">
	import CircleCheck from '@lucide/svelte/icons/circle-check';
	import Toast from '$lib/ui/Toast.svelte';

	let { message, closeToast }: { message: string; closeToast?: () => void } = $props();
</script>

<Toast icon={CircleCheck} iconClass="text-success" {message} ondismiss={closeToast} />
