<!-- @component Says on every page that a proposal is being drafted, until that proposal is decided. -->
<script lang="ts">
	import { LIMITS } from '$lib/contract/limits';
	import { counted } from '$lib/contract/wording';
	import { apiQuery } from '$lib/shared/api/query';
	import { proposalHref } from '$lib/shared/navigation/links';
	import { draft } from '$lib/shared/proposals/draft';
	import Button from '$lib/ui/Button.svelte';

	const own = apiQuery('GET /api/proposals', () => ({
		params: { mine: true, status: 'open', size: LIMITS.pageSize },
		// A list that was read before the draft began would end it.
		variant: draft.id,
		gcTime: 0
	}));
	const proposal = $derived(own.data?.data.find(({ id }) => id === draft.id));

	$effect(() => {
		if (own.data && !own.isFetching && !proposal) draft.id = undefined;
	});
</script>

{#if proposal}
	<section
		aria-label="Draft"
		class="gutter flex shrink-0 items-center justify-between gap-3 border-b bg-accent-soft py-1.5"
	>
		<p class="min-w-0 wrap-anywhere">
			Drafting
			<a class="link" href={proposalHref(proposal.id)}><bdi>{proposal.title}</bdi></a>
			({counted(proposal.step_count, 'step')}). Only
			<strong class="font-medium">Add to proposal</strong>
			adds to it. Other changes are made at once.
		</p>
		<Button size="sm" onclick={() => (draft.id = undefined)}>Stop drafting</Button>
	</section>
{/if}
