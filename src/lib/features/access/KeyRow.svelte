<script lang="ts">
	import type { ApiKey } from '$lib/contract/accounts';
	import { ROLE_NAMES } from '$lib/shared/account/wording';
	import Badge from '$lib/ui/Badge.svelte';
	import Button from '$lib/ui/Button.svelte';
	import { formatDate } from '$lib/ui/format';
	import RelativeTime from '$lib/ui/RelativeTime.svelte';

	let { key, onrevoke }: { key: ApiKey; onrevoke: () => void } = $props();

	const expiry = $derived(key.status === 'revoked' ? '' : formatDate(key.expires_at));
</script>

<tr class="border-b hover:bg-canvas">
	<th scope="row" class="py-2.5 pr-4 pl-4 text-left font-normal normal-nums md:pl-6">
		<bdi class="font-medium wrap-anywhere">{key.name}</bdi>
		<div class="text-xs wrap-anywhere text-muted">
			<p>Made <RelativeTime time={key.created_at} /> by <bdi>{key.created_by_name}</bdi></p>
			<p class="mt-1 lg:hidden">
				{ROLE_NAMES[key.role]}{#if expiry}, until {expiry}{/if}. Last used:
				<RelativeTime time={key.last_used_at} />
			</p>
		</div>
	</th>
	<td class="max-lg:hidden">{ROLE_NAMES[key.role]}</td>
	<td class="text-muted max-lg:hidden">{expiry}</td>
	<td class="text-muted max-lg:hidden"><RelativeTime time={key.last_used_at} /></td>
	<td class="pr-4 text-right md:pr-6">
		{#if key.status === 'active'}
			<Button size="sm" aria-label="Revoke {key.name}" onclick={onrevoke}>Revoke</Button>
		{:else if key.status === 'expired'}
			<Badge tone="warning">Expired</Badge>
		{:else}
			<Badge>Revoked</Badge>
		{/if}
	</td>
</tr>
