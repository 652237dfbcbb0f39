<script lang="ts">
	import { quoted } from '$lib/contract/wording';
	import Badge, { type Tone } from '$lib/ui/Badge.svelte';
	import { formatNumber } from '$lib/ui/format';
	import { usesOf, type TagDifference, type TagShift } from '../engine/tag-notes';

	interface Props {
		difference: TagDifference;
		/** The name that stands beside the badge: the earlier or the later. */
		beside?: 'before' | 'after';
	}

	let { difference, beside = 'after' }: Props = $props();

	const [tone, text] = $derived.by(() => {
		const { shift, before, after, successor } = difference;
		const gain = usesOf(after) - usesOf(before);
		const notes: Record<TagShift, [Tone, string]> = {
			created: ['success', 'new'],
			restored: ['success', 'restored'],
			removed: ['danger', 'removed'],
			merged: ['warning', successor ? `merged into ${quoted(successor)}` : 'merged'],
			retired: ['warning', successor ? `replaced by ${quoted(successor)}` : 'retired'],
			renamed: [
				'accent',
				beside === 'after'
					? `was ${quoted(before?.text ?? '')}`
					: `now ${quoted(after?.text ?? '')}`
			],
			edited: ['neutral', 'edited'],
			used: gain > 0 ? ['success', `+${formatNumber(gain)}`] : ['danger', `−${formatNumber(-gain)}`]
		};
		return notes[shift];
	});
</script>

<Badge {tone}><span title={text} class="max-w-36 truncate sm:max-w-56">{text}</span></Badge>
