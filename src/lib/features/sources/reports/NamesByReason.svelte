<!-- @component What was left as it is, grouped by the reason. Absent with nothing. -->
<script lang="ts">
	import NameChips from './NameChips.svelte';

	let { title, entries }: { title: string; entries: { name: string; reason: string }[] } = $props();

	const reasons = $derived(new Set(entries.map(({ reason }) => reason)));
</script>

{#if entries.length > 0}
	<section aria-label={title} class="flex flex-col gap-1.5 wrap-anywhere">
		<h3 class="font-semibold">{title}</h3>
		{#each reasons as reason (reason)}
			<NameChips names={entries.filter((each) => each.reason === reason).map(({ name }) => name)} />
			<p class="mb-1 text-muted last:mb-0">{reason}</p>
		{/each}
	</section>
{/if}
