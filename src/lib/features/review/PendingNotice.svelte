<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import { approval } from './actions';

	let { tag }: { tag: Tag } = $props();
</script>

{#if tag.is_pending && tag.status === 'active'}
	<Notice tone="warning">
		<div class="flex flex-wrap items-center justify-between gap-2">
			<p>
				<strong class="font-semibold">This tag awaits review.</strong>
				It can be used until an administrator approves, merges or retires it.
			</p>
			<ActionButton action={approval([tag])} size="sm" />
		</div>
	</Notice>
{/if}
