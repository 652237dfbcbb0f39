<script lang="ts">
	import type { ReplaySource } from '$lib/contract/msr';
	import { counted } from '$lib/contract/wording';
	import Badge from '$lib/ui/Badge.svelte';
	import { formatNumber } from '$lib/ui/format';
	import Progress from '$lib/ui/Progress.svelte';
	import { activeCountQuery, settingsQuery } from './requests';

	let { source }: { source: ReplaySource } = $props();

	const status = activeCountQuery(() => source);
	const settings = settingsQuery(() => source);
</script>

{#if status.data && settings.data}
	{@const active = status.data.active_sessions}
	{@const cap = settings.data.max_active_sessions}
	<div class="flex h-8 items-center gap-3 md:ml-auto">
		<span class="tabular-nums">{formatNumber(active)} of {counted(cap, 'session')} in use</span>
		<div class="w-24"><Progress label="Sessions in use" done={active} total={cap} /></div>
		{#if active >= cap}<Badge tone="warning">Full</Badge>{/if}
	</div>
{/if}
