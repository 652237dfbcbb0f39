<script lang="ts">
	import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
	import type { SourceFile } from '$lib/contract/source';
	import RelativeTime from '$lib/ui/RelativeTime.svelte';

	let { file }: { file: SourceFile } = $props();
</script>

<p class="flex gap-2 text-muted">
	<TriangleAlert class="mt-0.5 text-warning" />
	<span>
		Imported <strong class="font-medium text-ink"><RelativeTime time={file.received_at} /></strong>.
		Only the tags have been updated since, so importing the whole file into your shop or site could
		overwrite newer values, such as prices and stock.
	</span>
</p>
