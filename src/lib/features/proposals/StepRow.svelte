<script lang="ts">
	import Badge from '$lib/ui/Badge.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import { formatNumber } from '$lib/ui/format';
	import type { Review, Step } from './review.svelte';
	import StepNames from './StepNames.svelte';
	import StepText from './StepText.svelte';

	interface Props {
		step: Step;
		review: Review;
		hasTicks: boolean;
		onenter: () => void;
	}

	let { step, review, hasTicks, onenter }: Props = $props();

	const id = $props.id();
	const isLeftOut = $derived(review.isLeftOut(step));
	const isUnfit = $derived(review.isUnfit(step));
	const names = $derived(step.tidy ?? step.split);
</script>

<tr
	class={[
		'border-b align-top leading-6 *:py-1',
		isUnfit ? 'bg-warning-soft' : 'focus-within:bg-canvas hover:bg-canvas'
	]}
	onfocusin={onenter}
>
	{#if hasTicks}
		<td class="pl-(--inset)">
			<!-- A disabled box could not take the focus, so `j` would stop at it. -->
			<Checkbox
				data-title
				data-repeatable
				class="scroll-mt-10 align-top"
				aria-label="Include step {step.place + 1}"
				aria-describedby={id}
				aria-disabled={isUnfit}
				checked={!isLeftOut && !isUnfit}
				onclick={(event) =>
					isUnfit ? event.preventDefault() : review.toggle(step, event.shiftKey)}
			/>
		</td>
	{/if}
	<td class="pr-3 text-right text-xs/6 text-muted tabular-nums first:pl-(--inset)">
		{formatNumber(step.place + 1)}
	</td>
	<td {id} class={['wrap-anywhere', isLeftOut && 'text-muted']}>
		<StepText {step} />
		{#if isUnfit}<p class="leading-5 text-warning">Does not fit. {step.problem}</p>{/if}
		{#if names?.length}<StepNames rows={names} />{/if}
	</td>
	<td class="pr-(--inset) pl-3 text-right whitespace-nowrap text-muted tabular-nums">
		{#if isLeftOut}
			<Badge>Left out</Badge>
		{:else if step.items !== null}
			{formatNumber(step.items)}
		{/if}
	</td>
</tr>
