<!-- @component Says why a pull, a push or a preview is standing still. Absent otherwise. -->
<script lang="ts">
	import type { Source } from '$lib/contract/source';
	import { formatTime } from '$lib/ui/format';
	import Notice from '$lib/ui/Notice.svelte';

	let { source }: { source: Source } = $props();
</script>

{#if source.waiting_until}
	<Notice tone="warning">
		<p role="status">
			The source is limiting how often it is called. Tagwright goes on by itself at
			<time datetime={source.waiting_until}>{formatTime(source.waiting_until)}</time>.
		</p>
	</Notice>
{/if}
