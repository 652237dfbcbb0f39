<script lang="ts">
	import LoaderCircle from '@lucide/svelte/icons/loader-circle';
	import Button from '$lib/ui/Button.svelte';
	import Toast from '$lib/ui/Toast.svelte';

	let { message, cancel }: { message: string; cancel: () => void } = $props();
</script>

<Toast icon={LoaderCircle} iconClass="animate-spin text-accent-ink" {message}>
	{#snippet action()}<Button size="sm" onclick={cancel}>Cancel</Button>{/snippet}
</Toast>
