<script lang="ts">
	import LoaderCircle from '@lucide/svelte/icons/loader-circle';
	import type { ExportSubject } from '$lib/contract/export';
	import Button from '$lib/ui/Button.svelte';
	import Toast from '$lib/ui/Toast.svelte';

	let { what, cancel }: { what: ExportSubject; cancel: () => void } = $props();
</script>

<Toast icon={LoaderCircle} iconClass="animate-spin text-accent-ink" message="Exporting the {what}…">
	{#snippet action()}<Button size="sm" onclick={cancel}>Cancel</Button>{/snippet}
</Toast>
