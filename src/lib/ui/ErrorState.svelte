<script lang="ts">
	import CircleAlert from '@lucide/svelte/icons/circle-alert';
	import Button from './Button.svelte';
	import EmptyState from './EmptyState.svelte';

	let { title, error, onretry }: { title: string; error: Error | null; onretry: () => unknown } =
		$props();
</script>

<EmptyState icon={CircleAlert} {title} description={error?.message}>
	<Button onclick={() => onretry()}>Try again</Button>
</EmptyState>
