<!-- @component Restores to just after an entry of the history, or to just before it. -->
<script lang="ts">
	import type { Operation } from '$lib/contract/operation';
	import { justBefore } from '$lib/shared/navigation/moments';
	import Segmented from '$lib/ui/Segmented.svelte';
	import ChangeList from './ChangeList.svelte';
	import RewindDialog from './RewindDialog.svelte';

	let { operation, onclose }: { operation: Operation; onclose: () => void } = $props();

	const SIDES = [
		{ value: 'after', label: 'Just after it' },
		{ value: 'before', label: 'Just before it' }
	] as const;
	const OUTCOMES = {
		after: 'This change is kept. Everything after it is undone.',
		before: 'This change and everything after it are undone.'
	};

	let side = $state<keyof typeof OUTCOMES>('after');
	const to = $derived(
		side === 'before' ? justBefore(operation) : (operation.finished_at ?? operation.created_at)
	);
</script>

<RewindDialog {to} {onclose}>
	<ChangeList label="Chosen change" operations={[operation]} />
	<div class="flex flex-col gap-1.5">
		<Segmented label="Moment" options={SIDES} value={side} onchange={(value) => (side = value)} />
		<p class="text-muted">{OUTCOMES[side]}</p>
	</div>
</RewindDialog>
