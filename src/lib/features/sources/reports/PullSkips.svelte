<!-- @component What a pull leaves in the source, grouped by the reason. -->
<script lang="ts">
	import type { PullReport } from '$lib/contract/source';
	import Chip from '$lib/ui/Chip.svelte';
	import { formatNumber } from '$lib/ui/format';

	const FIRST_FEW = 12;

	let { pull }: { pull: PullReport } = $props();
	let showsAll = $state(false);

	function byReason(skips: { name: string; reason: string }[]) {
		return [...new Set(skips.map(({ reason }) => reason))].map((reason) => ({
			reason,
			names: skips.filter((skip) => skip.reason === reason).map(({ name }) => name)
		}));
	}

	const sections = $derived(
		Object.entries({
			'Tags not brought in': byReason(pull.skipped_tags),
			'Items not brought in': byReason(
				pull.skipped_items.map(({ ref, reason }) => ({ name: ref, reason }))
			)
		}).filter(([, groups]) => groups.length > 0)
	);
</script>

{#each sections as [title, groups] (title)}
	<section aria-label={title} class="flex flex-col gap-1.5 wrap-anywhere">
		<h3 class="font-semibold">{title}</h3>
		{#each groups as { reason, names } (reason)}
			<p class="text-muted">{reason}</p>
			<div class="flex flex-wrap items-center gap-1">
				{#each names.slice(0, showsAll ? undefined : FIRST_FEW) as text, at (at)}
					<Chip {text} />
				{/each}
				{#if !showsAll && names.length > FIRST_FEW}
					<button type="button" class="link ml-1 leading-6" onclick={() => (showsAll = true)}>
						and {formatNumber(names.length - FIRST_FEW)} more
					</button>
				{/if}
			</div>
		{/each}
	</section>
{/each}
