<script lang="ts">
	import Check from '@lucide/svelte/icons/check';
	import type { Tag } from '$lib/contract/tag';
	import { reloaded, runOperation } from '$lib/shared/operations/run';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import Notice from '$lib/ui/Notice.svelte';

	let { tag }: { tag: Tag } = $props();

	async function run(): Promise<void> {
		// The button stays busy until the notice has gone.
		if (await runOperation({ kind: 'approve_tags', tag_ids: [tag.id] })) await reloaded('tags');
	}
</script>

{#if tag.is_pending && tag.status === 'active'}
	<Notice tone="warning">
		<div class="flex flex-wrap items-center justify-between gap-2">
			<p>
				<strong class="font-semibold">This tag awaits review.</strong>
				It can be used until an administrator approves, merges or retires it.
			</p>
			<ActionButton
				action={{ label: 'Approve', icon: Check, role: 'administrator', run }}
				size="sm"
			/>
		</div>
	</Notice>
{/if}
